test_program(report_test page/template_test.cpp report_test.cpp)
add_dependencies(report_test study_components ippkit_cli)
