# Every build compiles the fuzzer, so that it keeps up with the libraries. Few can link it.
add_library(attocFuzzer OBJECT Fuzzer.cpp)
attoc_link(attocFuzzer USES Transforms Atto24 NPL AttoScript ProcAsm AT2)

if(ATTOC_FUZZ)
  add_executable(attoc-fuzzer)
  attoc_link(attoc-fuzzer USES Fuzzer)
  target_link_options(attoc-fuzzer PRIVATE -fsanitize=fuzzer)
endif()
