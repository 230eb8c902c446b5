# A built-in plugin's file is named <role>.<name>.so, so that a run loads only the ones it uses.
add_custom_target(ippkit_plugins)

# builtin(<role> <name> [LINK <library>...] [PARTS <source in the plugin's own folder>...])
function(builtin role name)
  cmake_parse_arguments(PARSE_ARGV 2 plugin "" "" "LINK;PARTS")
  string(REPLACE "-" "_" stem ${name})
  foreach(library IN LISTS plugin_LINK)
    if(DEFINED ${library}_NEEDS AND NOT TARGET ${library})
      message(NOTICE "ippkit: leaving out the ${role} ${name}, which needs ${${library}_NEEDS}")
      ippkit_leave_out(${role}.${name}
        "it needs ${${library}_NEEDS}; install that, then build or pip install ippkit again")
      return()
    endif()
  endforeach()
  list(TRANSFORM plugin_PARTS PREPEND ${role}/${stem}/)
  ippkit_add_plugin(${role}.${name} ${role}/${stem}.cpp ${plugin_PARTS})
  target_link_libraries(${role}.${name} PRIVATE ${plugin_LINK})
  ippkit_ship(${role}.${name})
  add_dependencies(ippkit_plugins ${role}.${name})
endfunction()

include(${PROJECT_SOURCE_DIR}/framework/cmake/PluginDependencies.cmake)

# The slowest to compile come first, so that no core is idle at the end of a build.
builtin(reference boustrophedon)
builtin(reference cover-then-tour LINK Boost::headers TBB::tbb
  PARTS sight_graph.cpp)
builtin(reference watchman LINK Boost::headers TBB::tbb
  PARTS detour_map.cpp floor_cells.cpp lower_bound.cpp visibility_region.cpp
  groups/choose_groups.cpp groups/geodesics.cpp groups/group.cpp groups/group_bound.cpp
  groups/group_finder.cpp groups/legs.cpp groups/order_search.cpp groups/prove.cpp
  moats/certificate.cpp moats/floor.cpp moats/mesh.cpp moats/moat_bound.cpp moats/packing.cpp
  moats/relaxation.cpp moats/spanner.cpp moats/tiling.cpp moats/witness.cpp
  moats/witness_finder.cpp)

builtin(placer free-arc LINK ippkit_cgal TBB::tbb
  PARTS discs.cpp fan.cpp free_space.cpp gaps.cpp importance.cpp outline.cpp swarm.cpp)

builtin(sensor ideal)
builtin(sensor lidar)

builtin(mapper log-odds)
builtin(mapper ray-count)

builtin(predictor none)
builtin(predictor oracle)
builtin(predictor walls
  PARTS guess.cpp known_space.cpp wall_lines.cpp)

builtin(gain csqmi LINK TBB::tbb)
builtin(gain mutual-information LINK TBB::tbb)
builtin(gain predicted-area LINK TBB::tbb)
builtin(gain shannon-entropy)
builtin(gain unknown-area LINK TBB::tbb)

builtin(selector epsilon-greedy)
builtin(selector top-k)

builtin(path_solver held-karp)
builtin(path_solver lin-kernighan
  PARTS problem.cpp search.cpp)
builtin(path_solver nearest-neighbour)
builtin(path_solver or-opt)

builtin(avoider grid-search)
builtin(avoider rrt-star LINK ippkit_ompl)

builtin(explorer aep)
builtin(explorer cost-utility)
builtin(explorer distance-advantage)
builtin(explorer frontier)
builtin(explorer frontier-tour)
builtin(explorer informative-tree LINK Boost::headers)
builtin(explorer lookahead
  PARTS driving.cpp heading_chooser.cpp guessed_map.cpp unseen_price.cpp unseen_space.cpp)
builtin(explorer pipeline
  PARTS candidate_places.cpp)
builtin(explorer rh-nbv)

builtin(predictor network LINK ippkit_opencv fmt::fmt
  PARTS blocks.cpp model_map.cpp onnx_model.cpp patch.cpp shipped_weights.cpp)
set(weights ${CMAKE_CURRENT_SOURCE_DIR}/predictor/network/weights.onnx)
set_source_files_properties(predictor/network/shipped_weights.cpp PROPERTIES
  COMPILE_DEFINITIONS "IPPKIT_WEIGHTS_FILE=\"${weights}\"" OBJECT_DEPENDS ${weights})
target_compile_definitions(explorer.lookahead PRIVATE
  IPPKIT_BEST_PREDICTOR="$<IF:$<TARGET_EXISTS:predictor.network>,network,walls>")
