cmake_minimum_required(VERSION 3.25)

if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_CXX_COMPILER NAMES clang++-19 c++)
  find_program(CMAKE_C_COMPILER NAMES clang-19 cc)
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

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_program(ATTOC_CLANG clang PATHS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH REQUIRED)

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
  target_link_libraries(${target} PUBLIC attocOptions ${ARG_USES} ${components})
endfunction()

# Makes the library attocNAME from the sources in the current folder.
function(attoc_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(attoc${name} STATIC ${sources})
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
