#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ippkit/occupancy.hpp"
#include "ippkit/toolbox/coverage.hpp"

namespace ippkit {

/// What a path achieved. Distances are in metres.
struct Score {
  double distance = 0;
  double coverage = 0;
  std::optional<double> distance_to_target;
  std::optional<double> distance_to_90;
  std::optional<double> distance_to_95;
  std::size_t collisions = 0;
  std::size_t seen_cells = 0;
  std::size_t target_cells = 0;
  /// Element i is the distance at which coverage reached i + 1 per cent, as far as it got.
  std::vector<double> distance_by_percent;
  std::optional<double> time_to_target;  ///< Seconds; nothing if the path has no times.
  /// With a distance budget: the coverage when it was spent, and the mean coverage until then.
  std::optional<double> coverage_at_budget;
  std::optional<double> coverage_area;
};

/// The score of all of `path`, in the grid frame, for a sensor that sees all round.
Score score_path(const KnownWorld& world, std::span<const Point> path);

/// The reference's distance to target over the method's; 0 if the method never got there.
double efficiency(double reference_distance, std::optional<double> distance_to_target);

/// An explorer's map against the truth, in cells.
struct MapAccuracy {
  std::size_t known = 0;           ///< Believed free or occupied.
  std::size_t false_free = 0;      ///< Believed free, but blocked.
  std::size_t false_occupied = 0;  ///< Believed occupied, but free.
};

/// Both maps are on the same lattice.
MapAccuracy compare_maps(const OccupancyGrid& believed, const OccupancyGrid& truth);

}  // namespace ippkit
