test_program(statistics_test ranking_test.cpp simulation_test.cpp)
