test_program(process_test child_test.cpp isolation_test.cpp)
