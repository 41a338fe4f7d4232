# Makes Files.inc, which has each file of the page as a pair of C++ strings: its name and its text.

set(names page.html page.css page.js worker.js files.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${names})
set(rows "")
foreach(name IN LISTS names)
  file(READ ${name} text)
  string(APPEND rows "{\"${name}\", R\"file(${text})file\"},\n")
endforeach()
file(CONFIGURE OUTPUT Files.inc CONTENT "@rows@" @ONLY)
