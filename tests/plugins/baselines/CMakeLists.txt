test_program(baseline_tests advantage_test.cpp baselines_test.cpp gain_tree_test.cpp)
