find_package(hwy REQUIRED)
test_program(toolbox_test cell_set_test.cpp sight_test.cpp driving_test.cpp motion_test.cpp)
target_link_libraries(toolbox_test PRIVATE hwy::hwy)
