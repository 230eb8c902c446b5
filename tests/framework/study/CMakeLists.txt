test_program(study_test
  analysis/verdict_test.cpp
  execute/resume_test.cpp execute/time_left_test.cpp execute/worker_test.cpp
  spec/study_file_test.cpp
  store/release_test.cpp store/stored_test.cpp)

# The components that a StudyFolder's runs can name.
add_custom_target(study_components)
test_plugin(study faulty_explorer components/faulty_explorer.cpp)
test_plugin(study detour_reference components/detour_reference.cpp)
target_link_libraries(detour_reference PRIVATE TBB::tbb)
add_dependencies(study_components faulty_explorer detour_reference)
foreach(role Sensor Mapper Gain Reference)
  test_plugin(study crashing_${role} components/crashing_components.cpp)
  target_compile_definitions(crashing_${role} PRIVATE CRASHING_ROLE=${role})
  add_dependencies(study_components crashing_${role})
endforeach()
add_dependencies(study_test study_components ippkit_cli)
