# Every build compiles the fuzzer, so that it keeps up with the libraries. Few can link it.
add_library(attocFuzzer OBJECT Fuzzer.cpp RuntimeReaders.cpp)
attoc_link(attocFuzzer USES Transforms Atto24 NPL AttoScript ProcAsm AT2)

if(ATTOC_FUZZ)
  set(runtime_readers Common/Input.cpp Common/TextReader.cpp NPL/Input.cpp ProcAsm/Input.cpp
      Atto24/Graphics/KeyScript.cpp Platform/ZoneFile.cpp Platform/ZoneRule.cpp)
  list(TRANSFORM runtime_readers PREPEND ${PROJECT_SOURCE_DIR}/runtime/)
  add_executable(attoc-fuzzer ${runtime_readers})
  attoc_link(attoc-fuzzer USES Fuzzer)
  target_link_options(attoc-fuzzer PRIVATE -fsanitize=fuzzer)
endif()
