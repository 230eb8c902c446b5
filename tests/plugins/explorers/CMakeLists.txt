set(lookahead ${PROJECT_SOURCE_DIR}/plugins/explorer/lookahead)
test_program(explorer_tests explorers_test.cpp guess_test.cpp navigation_test.cpp sensors_test.cpp
  ${lookahead}/guess.cpp ${lookahead}/walls.cpp)
