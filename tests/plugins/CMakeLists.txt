# A folder for each role. Where a plugin's steps are behind no interface, its code is linked in. Two
# plugins' objects cannot share a program, since each exports the same entry.
set(plugins ${PROJECT_SOURCE_DIR}/plugins)

test_program(component_tests
  avoider/grid_search_test.cpp avoider/rrt_star_test.cpp gain/gains_test.cpp
  mapper/mappers_test.cpp path_solver/path_solver_test.cpp placer/free_arc_test.cpp
  selector/selectors_test.cpp sensor/lidar_test.cpp
  paper_methods_test.cpp parameters_test.cpp role_outputs.cpp
  $<TARGET_OBJECTS:placer.free-arc>)
target_link_libraries(component_tests PRIVATE ippkit_cgal)

test_program(explorer_tests
  explorer/advantage_test.cpp explorer/baselines_test.cpp explorer/explorers_test.cpp
  explorer/gain_tree_test.cpp explorer/lookahead_test.cpp explorer/real_sensors_test.cpp
  ${plugins}/explorer/lookahead/unseen_space.cpp)

test_program(predictor_tests predictor/predictors_test.cpp predictor/walls_test.cpp
  ${plugins}/predictor/walls/guess.cpp ${plugins}/predictor/walls/known_space.cpp
  ${plugins}/predictor/walls/wall_lines.cpp)
if(TARGET predictor.network)
  target_sources(predictor_tests PRIVATE predictor/model_file_test.cpp predictor/network_test.cpp)
  target_link_libraries(predictor_tests PRIVATE ippkit_opencv)
else()
  message(NOTICE "ippkit: leaving out the tests of the predictor network")
endif()

test_program(reference_tests
  reference/bound_geometry_test.cpp reference/moat_bound_test.cpp reference/moat_steps_test.cpp
  reference/references_test.cpp $<TARGET_OBJECTS:reference.watchman>)
