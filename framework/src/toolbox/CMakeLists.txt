ippkit_add_sources(ippkit
  frontier/beyond_frontiers.cpp frontier/frontiers.cpp frontier/gap_filler.cpp
  frontier/goal_search.cpp frontier/navigator.cpp
  grid/belief.cpp grid/cell_set.cpp grid/noisy_evidence.cpp
  motion/block_distances.cpp motion/block_graph.cpp motion/corner_graph.cpp
  motion/distance_field.cpp motion/drive_map.cpp motion/polylines.cpp motion/roadmap.cpp
  motion/swept_disc.cpp motion/tightener.cpp
  route/cover_counts.cpp route/covering_planner.cpp route/covering_route.cpp route/detours.cpp
  route/piece_order.cpp route/reorder.cpp route/shape_search.cpp route/stop_moves.cpp
  route/stop_route.cpp route/stop_search.cpp route/tours.cpp route/unseen_cells.cpp route/views.cpp
  sight/information_gain.cpp sight/line_of_sight.cpp sight/ray_caster.cpp sight/ray_gain.cpp
  sight/sector.cpp sight/visibility.cpp)

if(IPPKIT_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # In a unit as large as this folder, GCC's default limit ends inlining before CellSet::contains.
  target_compile_options(ippkit PRIVATE --param=inline-unit-growth=80)
endif()
