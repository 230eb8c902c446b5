#pragma once

#include <cmath>
#include <numbers>

#include "ippkit/scan.hpp"

namespace ippkit {

/// Radians.
inline constexpr double kFullTurn = 2 * std::numbers::pi;

/// The same direction, as an angle from -pi to pi.
inline double wrapped_angle(double angle) { return std::remainder(angle, kFullTurn); }

/// The size of the shorter turn from one heading to another.
inline double turn_between(double from, double to) { return std::abs(wrapped_angle(to - from)); }

/// Whether a field of view, in radians, counts as a full turn.
inline bool sees_all_round(double field_of_view) {
  return SensorSpec{.field_of_view = field_of_view}.sees_all_round();
}

}  // namespace ippkit
