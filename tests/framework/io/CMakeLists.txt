test_program(io_test files_test.cpp fuzz_corpus_test.cpp yaml_test.cpp
  ${PROJECT_SOURCE_DIR}/tests/fuzz/targets.cpp)
