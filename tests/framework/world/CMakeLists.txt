test_program(world_test generate_test.cpp map_commands_test.cpp map_files_test.cpp polygon_test.cpp
  building_test.cpp shipped_suite_test.cpp)
