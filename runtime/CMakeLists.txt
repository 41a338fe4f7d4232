# Makes lib/attoc/TRIPLE/ for each row of targets.txt whose packages are present. It holds the
# runtime's archive, and the link lines that Clang chose for it (see lib/Driver/LinkLine.cpp).
# CMake knows one compiler for one target, so these rules call Clang themselves.

find_program(ATTOC_AR llvm-ar PATHS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH REQUIRED)

set(runtime_flags -std=c++20 -O2 -DNDEBUG ${ATTOC_CXX_FLAGS} -fno-rtti -fno-threadsafe-statics
    -fno-math-errno -ffunction-sections -fdata-sections -I${CMAKE_CURRENT_SOURCE_DIR}
    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)

# Every Atto-24 program carries the whole library, because a guest may make any call. So the parts
# whose speed does not matter are made small, and what a debugger needs to walk the stack goes where
# `strip` removes it.
set(small_sources Platform/.* Atto24/Debugger/.* "Atto24/Bridge/(Speculation|Statistics)"
    "Atto24/Graphics/(KeyScript|Recorder)" "Atto24/Library/(Files|Folders|Path|Threads|Time)")
list(JOIN small_sources "|" small_sources)
set(runtime_flags_Linux -fno-asynchronous-unwind-tables -fno-unwind-tables -fforce-dwarf-frame)
# Clang 22 would rather have wasm32-wasip1, under which it does not find Debian's C library.
set(runtime_flags_Wasi -Wno-deprecated)

set(shared_sources_Linux Platform/Posix/*.cpp)
set(shared_sources_Wasi Platform/Posix/*.cpp)

set(link_flags -fuse-ld=lld -Wl,--gc-sections -lm)
set(link_flags_Linux -no-pie -Wl,--as-needed)
set(link_flags_Windows -Wl,--no-insert-timestamp)
set(link_flags_Wasi -Wl,-z,stack-size=8388608,--stack-first)

# Whether a C++ program can be compiled and linked for the triple.
function(can_build triple result)
  set(probe ${CMAKE_CURRENT_BINARY_DIR}/probe)
  file(WRITE ${probe}.cpp "#include <cmath>\nint main() {}\n")
  execute_process(COMMAND ${ATTOC_CLANG} --target=${triple} ${link_flags} ${probe}.cpp -o ${probe}
                  RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  string(COMPARE EQUAL "${status}" 0 works)
  set(${result} ${works} PARENT_SCOPE)
endfunction()

function(add_archive folder triple platform)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       */*.cpp Atto24/*/*.cpp Platform/${platform}/*.cpp ${shared_sources_${platform}})
  set(flags --target=${triple} ${runtime_flags} ${runtime_flags_${platform}} ${ARGN})
  # For tools that must see the sources as the build does.
  list(JOIN flags "\n" lines)
  file(GENERATE OUTPUT ${triple}/compile_flags.txt CONTENT "${lines}\n")

  foreach(source IN LISTS sources)
    set(object ${CMAKE_CURRENT_BINARY_DIR}/${triple}/${source}.o)
    cmake_path(GET object PARENT_PATH parent)
    file(MAKE_DIRECTORY ${parent})
    set(level "")
    if(source MATCHES "^(${small_sources})\\.cpp$")
      set(level -Oz)
    endif()
    add_custom_command(OUTPUT ${object} DEPENDS ${source} DEPFILE ${object}.d VERBATIM
      COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${ATTOC_CLANG} ${flags} ${level} -MD -MF ${object}.d
              -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${object}
      COMMENT "Compiling runtime/${source} for ${triple}")
    list(APPEND objects ${object})
  endforeach()

  set(archive ${folder}/libattort.a)
  add_custom_command(OUTPUT ${archive} DEPENDS ${objects} VERBATIM
    COMMAND ${CMAKE_COMMAND} -E rm -f ${archive}
    COMMAND ${ATTOC_AR} qcD ${archive} ${objects}
    COMMENT "Archiving the runtime for ${triple}")
  add_custom_target(runtime-${triple} DEPENDS ${archive})
  add_dependencies(runtime runtime-${triple})
endfunction()

# Saves a question for Clang's driver as NAME.flags, and its answer as NAME.line.
function(save_link_line folder name)
  list(JOIN ARGN "\n" lines)
  file(WRITE ${folder}/${name}.flags "-###\n-Wl,INPUTS\n${lines}\n")
  execute_process(COMMAND ${CMAKE_COMMAND} -E env --unset=LIBRARY_PATH
                          ${ATTOC_CLANG} @${folder}/${name}.flags
                  ERROR_FILE ${folder}/${name}.line COMMAND_ERROR_IS_FATAL ANY)
endfunction()

add_custom_target(runtime ALL)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS targets.txt)
file(STRINGS targets.txt rows REGEX "^[^#]")
set(ATTOC_TARGET_ROWS "")
foreach(row IN LISTS rows)
  string(REPLACE {gcc} "${ATTOC_GCC}" row "${row}")
  string(REPLACE {llvm} ${LLVM_VERSION_MAJOR} row "${row}")
  string(REGEX REPLACE " *\\| *" ";" row "${row}")
  list(JOIN row "\", \"" cells)
  string(APPEND ATTOC_TARGET_ROWS "{\"${cells}\"},\n")
  list(POP_FRONT row triple platform runner packages_to_run packages_to_link)

  set(folder ${ATTOC_RESOURCES}/${triple})
  set(present FALSE)
  set(host_flags "")
  if(triple STREQUAL ATTOC_HOST)
    set(present TRUE)
    set(host_flags ${ATTOC_SANITIZER_FLAGS})
    # conda-forge's Clang comes with a C library that it can link only under its own triple.
    can_build(${triple} links_as_it_is)
    if(NOT links_as_it_is)
      list(APPEND host_flags --sysroot=/)
    endif()
  elseif(ATTOC_CROSS)
    can_build(${triple} present)
  endif()
  if(NOT present)
    message(STATUS "Runtime for ${triple}: no")
    file(REMOVE_RECURSE ${folder})
    continue()
  endif()

  message(STATUS "Runtime for ${triple}: yes")
  if(NOT triple STREQUAL ATTOC_HOST)
    separate_arguments(packages_to_link)
    list(APPEND ATTOC_CROSS_PACKAGES ${packages_to_link})
  endif()
  add_archive(${folder} ${triple} ${platform} ${host_flags})
  set(flags --target=${triple} ${link_flags_${platform}} ${link_flags} ${host_flags})
  save_link_line(${folder} default ${flags})
  if(platform STREQUAL Linux)
    save_link_line(${folder} static ${flags} -static)
  endif()
endforeach()
set(ATTOC_TARGET_ROWS "${ATTOC_TARGET_ROWS}" PARENT_SCOPE)
set(ATTOC_CROSS_PACKAGES "${ATTOC_CROSS_PACKAGES}" PARENT_SCOPE)

configure_file(Platform/Wasi/run-wasi.mjs ${ATTOC_RESOURCES}/run-wasi.mjs COPYONLY)
