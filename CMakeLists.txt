cmake_minimum_required(VERSION 3.25)

# The first that is installed is used, unless LLVM_DIR names another. tools/setup reads this line.
set(ATTOC_LLVM_VERSIONS 19 20 21 22)

if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  list(TRANSFORM ATTOC_LLVM_VERSIONS PREPEND clang++- OUTPUT_VARIABLE cxx_names)
  list(TRANSFORM ATTOC_LLVM_VERSIONS PREPEND clang- OUTPUT_VARIABLE c_names)
  find_program(CMAKE_CXX_COMPILER NAMES ${cxx_names} c++)
  find_program(CMAKE_C_COMPILER NAMES ${c_names} cc)
endif()
project(attoc VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "optimising compiler for Atto-24, NPL, Atto script, procasm and AT2")

option(ATTOC_WERROR "Treat the C++ compiler's warnings as errors" OFF)
option(ATTOC_SANITIZE "Build attoc and this machine's runtime with ASan and UBSan" OFF)
option(ATTOC_FUZZ "Build attoc-fuzzer, and guide it by coverage; implies ATTOC_SANITIZE" OFF)
option(ATTOC_CROSS "Build a runtime for each other target whose packages are present" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The time goes into LLVM, which is built already, so our own code is built quickly.
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")

# The build folder is laid out as an installation is: attoc finds ../lib/attoc from where it stands.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(ATTOC_RESOURCES ${PROJECT_BINARY_DIR}/lib/attoc)

set(ATTOC_HOST ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
file(STRINGS runtime/targets.txt hosts REGEX "^[^ #]+-linux-gnu ")
list(TRANSFORM hosts REPLACE " .*" "")
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR NOT ATTOC_HOST IN_LIST hosts)
  list(JOIN hosts ", " hosts)
  message(FATAL_ERROR "attoc has no runtime for this machine (${CMAKE_SYSTEM_NAME} on "
                      "${CMAKE_SYSTEM_PROCESSOR}). It can be built on: ${hosts}")
endif()

foreach(version IN LISTS ATTOC_LLVM_VERSIONS)
  if(NOT LLVM_DIR)
    find_package(LLVM ${version}.1 QUIET CONFIG HINTS /usr/lib/llvm-${version})
  endif()
endforeach()
find_package(LLVM QUIET CONFIG)
if(NOT LLVM_FOUND OR NOT LLVM_VERSION_MAJOR IN_LIST ATTOC_LLVM_VERSIONS)
  list(JOIN ATTOC_LLVM_VERSIONS ", " versions)
  unset(LLVM_DIR CACHE)
  message(FATAL_ERROR "attoc needs one of these versions of LLVM: ${versions}. Run tools/setup, or "
                      "set LLVM_DIR to the folder of its LLVMConfig.cmake.")
endif()
message(STATUS "LLVM: ${LLVM_PACKAGE_VERSION} in ${LLVM_INSTALL_PREFIX}")
find_program(ATTOC_CLANG clang PATHS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH REQUIRED)

# A shared lld loads the shared LLVM, and one process must not hold two copies of that.
if(NOT EXISTS ${LLVM_LIBRARY_DIR}/liblldCommon.a OR NOT EXISTS ${LLVM_LIBRARY_DIR}/libLLVMCore.a)
  set(ATTOC_SHARED_LLVM ON)
endif()

# The version of GCC whose libraries Clang links programs with, which is part of packages' names.
execute_process(COMMAND ${ATTOC_CLANG} -print-libgcc-file-name OUTPUT_VARIABLE libgcc)
string(REGEX MATCH "/([0-9]+)[.0-9]*/libgcc" _ "${libgcc}")
set(ATTOC_GCC ${CMAKE_MATCH_1})

set(ATTOC_CXX_FLAGS -Wall -Wextra -fno-exceptions -ffp-contract=off)
if(ATTOC_WERROR)
  list(APPEND ATTOC_CXX_FLAGS -Werror)
endif()
if(ATTOC_FUZZ)
  set(ATTOC_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(ATTOC_SANITIZE)
  set(ATTOC_SANITIZER_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all -g1)
endif()

add_library(attocOptions INTERFACE)
target_include_directories(attocOptions INTERFACE include runtime)
target_include_directories(attocOptions SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_compile_options(attocOptions INTERFACE ${ATTOC_CXX_FLAGS} ${ATTOC_SANITIZER_FLAGS})
# A tool holds some 100 MB of LLVM. lld links that five times as fast as GNU ld, and a tool that is
# not position-independent has nothing to relocate each time it starts.
target_link_options(attocOptions INTERFACE -B${LLVM_TOOLS_BINARY_DIR} -fuse-ld=lld -no-pie
                    LINKER:--gc-sections,--as-needed ${ATTOC_SANITIZER_FLAGS})

# USES names libraries of ours, and LLVM components of LLVM's.
function(attoc_link target)
  cmake_parse_arguments(ARG "" "" "USES;LLVM" ${ARGN})
  list(TRANSFORM ARG_USES PREPEND attoc)
  llvm_map_components_to_libnames(components ${ARG_LLVM})
  if(components AND ATTOC_SHARED_LLVM)
    set(components LLVM)
  endif()
  target_link_libraries(${target} PUBLIC attocOptions ${ARG_USES} ${components})
endfunction()

# Makes the library attocNAME from the sources in the current folder and the folders in it.
function(attoc_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp */*.cpp)
  add_library(attoc${name} STATIC ${sources})
  target_include_directories(attoc${name} PRIVATE .)
  attoc_link(attoc${name} ${ARGN})
endfunction()

# Makes the program bin/NAME from the sources in the current folder.
function(attoc_tool name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  attoc_link(${name} ${ARGN})
endfunction()

# Adds each folder that matches one of the patterns and has a CMakeLists.txt.
function(attoc_add_folders)
  list(TRANSFORM ARGN APPEND /CMakeLists.txt)
  file(GLOB lists CONFIGURE_DEPENDS ${ARGN})
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()

add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools)
add_subdirectory(test)
