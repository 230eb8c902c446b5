test_program(study_test
  study_support.cpp study_file_test.cpp resume_test.cpp worker_test.cpp)
test_plugin(study faulty_explorer faulty_explorer.cpp)
test_plugin(study detour_reference detour_reference.cpp)
target_link_libraries(detour_reference PRIVATE TBB::tbb)
add_dependencies(study_test faulty_explorer detour_reference ippkit_cli)
