test_program(study_test
  study_support.cpp study_file_test.cpp resume_test.cpp worker_test.cpp)
target_sources(study_test PRIVATE
  crash_test.cpp release_test.cpp stored_test.cpp time_left_test.cpp)
test_plugin(study faulty_explorer faulty_explorer.cpp)
test_plugin(study detour_reference detour_reference.cpp)
target_link_libraries(detour_reference PRIVATE TBB::tbb)
add_dependencies(study_test faulty_explorer detour_reference ippkit_cli)
foreach(role Sensor Mapper Gain Reference)
  test_plugin(study crashing_${role} crashing_components.cpp)
  target_compile_definitions(crashing_${role} PRIVATE CRASHING_ROLE=${role})
  add_dependencies(study_test crashing_${role})
endforeach()
