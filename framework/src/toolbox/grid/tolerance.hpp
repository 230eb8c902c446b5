#pragma once

#include "ippkit/grid.hpp"

namespace ippkit {

/// Overlaps of less than this many cells count as grazing. It absorbs rounding, and nothing more.
inline constexpr double kGraze = 1e-9;

// std::floor is a library call on baseline x86-64. The argument must fit an int.
inline int floor_int(double value) {
  const int truncated = static_cast<int>(value);
  return truncated - (value < truncated ? 1 : 0);
}
inline int ceil_int(double value) { return -floor_int(-value); }

/// Whether a point, in cell units, lies in or on `box`. False for NaN.
inline bool is_within(Box box, Point point) {
  return point.x >= box.min.x - kGraze && point.x <= box.max.x + kGraze &&
         point.y >= box.min.y - kGraze && point.y <= box.max.y + kGraze;
}

}  // namespace ippkit
