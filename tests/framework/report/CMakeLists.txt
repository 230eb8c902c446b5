test_program(report_test ../study/study_support.cpp report_test.cpp verdict_test.cpp)
add_dependencies(report_test faulty_explorer detour_reference ippkit_cli)
