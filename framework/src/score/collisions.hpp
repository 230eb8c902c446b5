#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

struct Collision {
  Point point;          ///< The last place at which the path was still allowed.
  double distance = 0;  ///< Metres along the path.
};

struct Collisions {
  std::size_t segments = 0;
  std::optional<Collision> first;
};

/// Where the robot overlaps blocked cells by more than `tolerance` metres, or passes through a
/// wall. No tolerance allows the latter.
Collisions find_collisions(const DriveMap& map, std::span<const Point> path, double tolerance);

/// Shares of a blocked segment, on either side of where the robot first touches.
struct DrivableShare {
  double safe = 0;
  double blocked = 1;
};

DrivableShare drivable_share(const CellSet& open, double radius, Point from, Point to);

}  // namespace ippkit
