#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ippkit/episode.hpp"
#include "ippkit/occupancy.hpp"

namespace ippkit {

/// What a path achieved: the library's PathScore, and what only files and reports show.
struct Score : PathScore {
  std::optional<double> distance_to_90;  ///< Metres until the coverage was 90%.
  std::optional<double> distance_to_95;
  std::size_t seen_cells = 0;
  std::size_t target_cells = 0;
  /// Element i is the distance at which coverage reached i + 1 per cent, as far as it got.
  std::vector<double> distance_by_percent;
  /// False if no robot's map was made. For a finished path, one is made by replaying the sensor.
  bool has_mapped_share = false;

  [[nodiscard]] std::optional<double> mapped_share_if_any() const {
    return has_mapped_share ? std::optional(mapped_share) : std::nullopt;
  }
};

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
