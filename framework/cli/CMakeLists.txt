# The Python package links these too, to run the commands inside its own interpreter.
add_library(ippkit_commands OBJECT
  command.cpp main.cpp scenario_arguments.cpp study_flags.cpp
  check_command.cpp compare_command.cpp data_command.cpp map_generate_command.cpp
  map_info_command.cpp new_plugin_command.cpp plugins_command.cpp report_command.cpp
  run_command.cpp score_command.cpp score_predictor_command.cpp study_command.cpp tour_command.cpp)
target_link_libraries(ippkit_commands PUBLIC ippkit_tools PRIVATE CLI11::CLI11)

add_executable(ippkit_cli)
target_link_libraries(ippkit_cli PRIVATE ippkit_commands)
set_target_properties(ippkit_cli PROPERTIES OUTPUT_NAME ippkit)

# The script behind `ippkit data get`. The program finds it beside the library.
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/data_get ${PROJECT_BINARY_DIR}/lib/ippkit/data_get
  SYMBOLIC)
install(DIRECTORY data_get DESTINATION lib/ippkit PATTERN __pycache__ EXCLUDE)
