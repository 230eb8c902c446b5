find_package(hwy REQUIRED)
test_program(toolbox_test
  frontier/beyond_frontiers_test.cpp frontier/frontiers_test.cpp frontier/navigator_test.cpp
  grid/cell_set_test.cpp grid/cells_test.cpp grid/noisy_evidence_test.cpp
  motion/dijkstra_test.cpp motion/driving_test.cpp motion/roadmap_test.cpp
  motion/taut_paths_test.cpp
  route/annealing_test.cpp route/covering_planner_test.cpp route/covering_route_test.cpp
  route/piece_order_test.cpp
  sight/coverage_test.cpp sight/sight_test.cpp)
target_link_libraries(toolbox_test PRIVATE hwy::hwy)
