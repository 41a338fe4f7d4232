cmake_minimum_required(VERSION 3.25)

if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_CXX_COMPILER NAMES clang++-19 c++)
  find_program(CMAKE_C_COMPILER NAMES clang-19 cc)
endif()
project(attoc VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# The time goes into LLVM, which is built already, so our own code is built quickly.
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)

add_library(attocOptions INTERFACE)
target_include_directories(attocOptions INTERFACE include runtime)
target_include_directories(attocOptions SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_compile_options(attocOptions INTERFACE -Wall -Wextra -fno-exceptions -ffp-contract=off)

# Makes the library attocNAME from the sources in the current folder.
function(attoc_library name)
  cmake_parse_arguments(ARG "" "" "USES;LLVM" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(attoc${name} STATIC ${sources})
  list(TRANSFORM ARG_USES PREPEND attoc)
  llvm_map_components_to_libnames(components ${ARG_LLVM})
  target_link_libraries(attoc${name} PUBLIC attocOptions ${ARG_USES} ${components})
endfunction()

add_subdirectory(lib)
