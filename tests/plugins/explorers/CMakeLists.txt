test_program(explorer_tests explorers_test.cpp navigation_test.cpp sensors_test.cpp)
