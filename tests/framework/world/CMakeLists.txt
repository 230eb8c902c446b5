test_program(world_test generate_test.cpp map_commands_test.cpp map_files_test.cpp polygon_test.cpp
  building_test.cpp map_faults_test.cpp path_forms_test.cpp path_options_test.cpp
  shipped_suite_test.cpp)
