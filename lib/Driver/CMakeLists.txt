attoc_library(Driver USES Frontend CodeGen LLVM option targetparser)

add_subdirectory(Page)

# The tables of options and of targets.
add_custom_command(OUTPUT Options.inc DEPENDS Options.td VERBATIM
  COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-tblgen -gen-opt-parser-defs -I ${LLVM_INCLUDE_DIR}
          ${CMAKE_CURRENT_SOURCE_DIR}/Options.td -o Options.inc)
file(GENERATE OUTPUT Targets.inc CONTENT "${ATTOC_TARGET_ROWS}")
target_sources(attocDriver PRIVATE Options.inc)
target_include_directories(attocDriver PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(attocDriver PRIVATE ATTOC_HOST="${ATTOC_HOST}"
  ATTOC_CLANG_PACKAGE="clang-${LLVM_VERSION_MAJOR}" ATTOC_LIBGCC_PACKAGE="libgcc-${ATTOC_GCC}-dev"
  ATTOC_VERSION="${PROJECT_VERSION}" ATTOC_DESCRIPTION="an ${PROJECT_DESCRIPTION}")

# lld's own CMake targets would bring in the shared libLLVM, and loading that doubles the time that
# a small program takes to compile. So name its libraries, and what they need of LLVM.
foreach(part ELF MinGW COFF Wasm Common)
  find_library(ATTOC_LLD_${part} NAMES liblld${part}.a lld${part} PATHS ${LLVM_LIBRARY_DIR}
               NO_DEFAULT_PATH REQUIRED)
  target_link_libraries(attocDriver PRIVATE ${ATTOC_LLD_${part}})
endforeach()
attoc_link(attocDriver LLVM lto libdriver windowsdriver windowsmanifest debuginfopdb
           ${LLVM_TARGETS_TO_BUILD})
if(TARGET LLVMDTLTO)
  attoc_link(attocDriver LLVM dtlto)
endif()

# Debian's LLVM is built to register the Polly plug-in, but its library is a package of its own.
# Only lld's link-time optimiser would call it, and attoc never gives lld bitcode.
if(NOT ATTOC_SHARED_LLVM)
  set_property(TARGET LLVMExtensions PROPERTY INTERFACE_LINK_LIBRARIES LLVMSupport)
  target_link_options(attocDriver INTERFACE LINKER:--defsym=_Z18getPollyPluginInfov=main)
endif()
