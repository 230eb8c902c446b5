#pragma once

#include <optional>
#include <span>

#include "ippkit/random.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// See the `wanted` cells of a map, true or guessed, along a short open path from `start`.
struct CoveringProblem {
  const DriveMap& map;
  const CellSet& wanted;  ///< On the map's lattice.
  Point start;
  double range = 0;                      ///< Metres.
  const Grid<float>* weights = nullptr;  ///< Not negative. Without it each cell weighs 1.
  double may_miss = 0;                   ///< The weight that may stay unseen for nothing.
  /// The metres that each further unit of unseen weight costs. Without a price the route misses no
  /// more than `may_miss`, or else only cells that no reachable centre sees.
  std::optional<double> price{};
};

/// How hard to search. The search first chooses and orders stops, as CoveringPlanner does, then
/// bends the path freely. Its time is about proportional to `ordering`, `shaping` and `chains`.
struct CoveringEffort {
  double ordering = 100;  ///< Each chain makes about three times this many moves for each stop.
  double shaping = 100;   ///< Effort on bending the path. With 0 only the stops see.
  int chains = 1;         ///< Independent searches, run in parallel; fewer on large maps.
  double detail = 6;      ///< The sensor's range over the search's unit of length.
  /// A route to start from. It may begin elsewhere and cross cells that are now blocked.
  std::span<const Point> warm_start{};
};

struct CoveringRoute {
  /// Begins at the start. Each leg passes `can_drive`; shaping also makes it pass `is_clear`
  /// where there is room.
  Path path;
  double missed = 0;  ///< CoverageMeter would find at most this weight unseen.
};

/// Simulated annealing on the order of stops, their places and the cells left unseen, together.
/// The same arguments give the same route on any thread count.
CoveringRoute find_covering_route(const CoveringProblem& problem, const CoveringEffort& effort,
                                  Random random);

}  // namespace ippkit
