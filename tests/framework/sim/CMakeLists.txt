test_program(sim_test crash_test.cpp run_command_test.cpp simulation_test.cpp)
add_dependencies(sim_test study_components ippkit_cli)

# For tests/system/test_add_a_measure.py: the library once more, with the example of
# docs/how-to/add-a-measure.md pasted where that page says. Only the one file is compiled again.
set(page ${PROJECT_SOURCE_DIR}/docs/how-to/add-a-measure.md)
set(list_file ${PROJECT_SOURCE_DIR}/framework/src/sim/measure_list.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page} ${list_file})
file(READ ${page} text)
file(READ ${list_file} source)
string(REGEX MATCH "```cpp\n([^`]*)```" block "${text}")
string(REPLACE "  return measures;\n}\n\n}  // namespace\n" "${CMAKE_MATCH_1}return measures;\n}\n}\n"
  source "${source}")
file(CONFIGURE OUTPUT measure_list_with_example.cpp CONTENT "@source@" @ONLY)

add_library(ippkit_with_example SHARED ${CMAKE_CURRENT_BINARY_DIR}/measure_list_with_example.cpp
  $<FILTER:$<TARGET_OBJECTS:ippkit>,EXCLUDE,/measure_list[.]cpp>)
target_include_directories(ippkit_with_example PRIVATE $<TARGET_PROPERTY:ippkit,INCLUDE_DIRECTORIES>)
get_target_property(link_options ippkit LINK_OPTIONS)
target_link_libraries(ippkit_with_example PRIVATE ippkit_dependencies)
target_link_options(ippkit_with_example PRIVATE ${link_options})
add_dependencies(ippkit_with_example ippkit)

# The library finds its plugins and data beside itself, so it gets a prefix of its own.
set(prefix ${PROJECT_BINARY_DIR}/tests/with-example-measure)
set_target_properties(ippkit_with_example PROPERTIES
  OUTPUT_NAME ippkit LIBRARY_OUTPUT_DIRECTORY ${prefix}/lib)
file(MAKE_DIRECTORY ${prefix}/lib)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/lib/ippkit ${prefix}/lib/ippkit SYMBOLIC)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/share ${prefix}/share SYMBOLIC)
