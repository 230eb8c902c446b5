test_program(world_test map_commands_test.cpp map_files_test.cpp start_test.cpp suite_test.cpp
  generate/building_test.cpp generate/generate_test.cpp image/image_test.cpp
  path/forms_test.cpp path/options_test.cpp polygon/polygon_test.cpp)
target_include_directories(world_test PRIVATE .)
