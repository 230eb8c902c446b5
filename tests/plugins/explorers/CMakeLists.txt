test_program(explorer_tests explorers_test.cpp lookahead_test.cpp navigation_test.cpp sensors_test.cpp
  ${PROJECT_SOURCE_DIR}/plugins/explorer/lookahead/unseen_space.cpp)
