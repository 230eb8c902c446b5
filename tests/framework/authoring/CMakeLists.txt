test_program(authoring_test check_test.cpp new_plugin_test.cpp library_test.cpp)

add_library(faulty_components STATIC faulty_components.cpp)
target_link_libraries(faulty_components PUBLIC ippkit)
foreach(role sensor mapper gain selector path_solver avoider explorer placer reference)
  test_plugin(templates template_${role} ${PROJECT_SOURCE_DIR}/framework/templates/${role}.cpp)
  test_plugin(released released_${role}
    ${PROJECT_SOURCE_DIR}/tests/fixtures/release-0.1/templates/${role}.cpp)
  test_plugin(checked checked_${role} faulty_entry.cpp)
  target_compile_definitions(checked_${role} PRIVATE ROLE="${role}")
  target_link_libraries(checked_${role} PRIVATE faulty_components)
  add_dependencies(authoring_test template_${role} released_${role} checked_${role})
endforeach()
