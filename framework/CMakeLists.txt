find_package(CLI11 REQUIRED)
find_package(hwy REQUIRED)
find_package(PNG REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# The library: what plugins, programs and the Python module link.
add_library(ippkit SHARED
  src/io/config_node.cpp src/io/csv.cpp
  src/io/csv_rows.cpp src/io/encoding.cpp src/io/errors.cpp src/io/files.cpp
  src/io/text.cpp src/io/tsplib.cpp src/io/yaml.cpp
  src/toolbox/motion/block_graph.cpp src/toolbox/motion/tightener.cpp
  src/toolbox/route/covering_planner.cpp src/toolbox/route/covering_route.cpp
  src/toolbox/route/detours.cpp src/toolbox/route/piece_order.cpp src/toolbox/route/reorder.cpp
  src/toolbox/route/shape_search.cpp src/toolbox/route/stop_moves.cpp
  src/toolbox/route/stop_route.cpp src/toolbox/route/stop_search.cpp src/toolbox/route/tally.cpp
  src/toolbox/route/views.cpp
  src/toolbox/belief.cpp src/toolbox/beyond_frontiers.cpp
  src/toolbox/cell_set.cpp src/toolbox/corner_graph.cpp
  src/toolbox/distance_field.cpp src/toolbox/drive_map.cpp src/toolbox/frontiers.cpp
  src/toolbox/goal_search.cpp src/toolbox/line_of_sight.cpp src/toolbox/navigator.cpp
  src/toolbox/noisy_evidence.cpp src/toolbox/ray_caster.cpp src/toolbox/ray_gain.cpp
  src/toolbox/roadmap.cpp src/toolbox/routes.cpp src/toolbox/swept_disc.cpp src/toolbox/tours.cpp
  src/toolbox/gap_filler.cpp src/toolbox/sector.cpp src/toolbox/visibility.cpp
  src/plugin/composer.cpp src/plugin/loader.cpp src/plugin/locations.cpp src/plugin/registry.cpp
  src/plugin/crash_watch.cpp src/plugin/watched_roles.cpp
  src/sim/defaults.cpp src/sim/evidence.cpp src/sim/method.cpp src/sim/recorder.cpp
  src/sim/result_file.cpp src/sim/robot.cpp src/sim/run.cpp src/sim/run_result.cpp
  src/sim/mapping.cpp src/sim/recording.cpp src/sim/replay_scans.cpp
  src/sim/scenario.cpp src/sim/simulation.cpp src/sim/tally.cpp
  src/score/collisions.cpp src/score/coverage.cpp src/score/known_world.cpp src/score/score.cpp
  src/score/scorer.cpp
  src/library/episode.cpp src/library/loading.cpp)
add_library(ippkit::ippkit ALIAS ippkit)
target_compile_features(ippkit PUBLIC cxx_std_20)
target_include_directories(ippkit
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
target_compile_options(ippkit PRIVATE -fno-semantic-interposition)
target_link_options(ippkit PRIVATE -Wl,-Bsymbolic-functions)
target_link_libraries(ippkit PRIVATE Boost::headers fmt::fmt hwy::hwy nlohmann_json::nlohmann_json
  PNG::PNG PkgConfig::xxhash TBB::tbb yaml-cpp ${CMAKE_DL_LIBS})
set_source_files_properties(src/plugin/locations.cpp PROPERTIES
  COMPILE_DEFINITIONS IPPKIT_VERSION="${PROJECT_VERSION}")

# The library with its private headers, for the project's own programs.
add_library(ippkit_internal INTERFACE)
target_include_directories(ippkit_internal INTERFACE src)
target_link_libraries(ippkit_internal INTERFACE
  ippkit Boost::headers fmt::fmt nlohmann_json::nlohmann_json TBB::tbb)

# What only the command line needs.
add_library(ippkit_tools STATIC
  src/authoring/check.cpp src/authoring/exploring_trials.cpp
  src/authoring/planning_trials.cpp src/authoring/scaffold.cpp src/authoring/trial.cpp
  src/score/prediction_score.cpp src/sim/predictor_run.cpp
  src/process/isolation.cpp)
target_link_libraries(ippkit_tools PUBLIC ippkit_internal)
if(IPPKIT_SANITIZE)
  # This halves the time to compile code in which the tests spend little.
  target_compile_options(ippkit_tools PUBLIC -Og)
else()
  # No hot path lies here, and more optimisation makes the first build much longer.
  set(light_optimisation $<$<CONFIG:Release>:-O1>)
  target_compile_options(ippkit_tools PRIVATE ${light_optimisation})
endif()
include(src/report/assets.cmake)

add_subdirectory(src/world)
add_subdirectory(src/study)
add_subdirectory(src/statistics)
add_subdirectory(src/report)
add_subdirectory(cli)
target_compile_options(ippkit_commands PRIVATE ${light_optimisation})
add_subdirectory(python)
