# Makes bin/lit, which runs any of the tests against this build, and the target `check`.

find_file(ATTOC_LIT NAMES lit.py lit
          HINTS ${LLVM_TOOLS_BINARY_DIR}/../build/utils/lit ${LLVM_TOOLS_BINARY_DIR})
configure_file(harness/lit.in ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lit @ONLY)

attoc_add_folders(* lib/*)

add_custom_target(check COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR}
                  COMMAND ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lit -sv ${CMAKE_CURRENT_SOURCE_DIR}
                  USES_TERMINAL VERBATIM)
