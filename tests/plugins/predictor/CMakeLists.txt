set(walls ${PROJECT_SOURCE_DIR}/plugins/predictor/walls)
test_program(predictor_tests guess_test.cpp predictors_test.cpp
  ${walls}/guess.cpp ${walls}/known_space.cpp ${walls}/walls.cpp)
