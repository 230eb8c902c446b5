test_program(score_test collisions_test.cpp measures_test.cpp score_command_test.cpp
  prediction_score_test.cpp scorer_test.cpp sector_test.cpp)
