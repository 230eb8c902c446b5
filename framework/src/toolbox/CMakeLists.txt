ippkit_add_sources(ippkit
  frontier/beyond_frontiers.cpp frontier/frontiers.cpp frontier/goal_search.cpp
  frontier/navigator.cpp
  grid/belief.cpp grid/cell_set.cpp grid/noisy_evidence.cpp
  motion/block_graph.cpp motion/corner_graph.cpp motion/distance_field.cpp motion/drive_map.cpp
  motion/roadmap.cpp motion/routes.cpp motion/swept_disc.cpp motion/tightener.cpp
  route/covering_planner.cpp route/covering_route.cpp route/detours.cpp route/piece_order.cpp
  route/reorder.cpp route/shape_search.cpp route/stop_moves.cpp route/stop_route.cpp
  route/stop_search.cpp route/tally.cpp route/tours.cpp route/views.cpp
  sight/gap_filler.cpp sight/line_of_sight.cpp sight/ray_caster.cpp sight/ray_gain.cpp
  sight/sector.cpp sight/visibility.cpp)
