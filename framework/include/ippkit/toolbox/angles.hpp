#pragma once

#include <cmath>
#include <numbers>

namespace ippkit {

/// Radians.
inline constexpr double kFullTurn = 2 * std::numbers::pi;

/// The same direction, as an angle from -pi to pi.
inline double wrapped_angle(double angle) { return std::remainder(angle, kFullTurn); }

/// The size of the shorter turn from one heading to another.
inline double turn_between(double from, double to) { return std::abs(wrapped_angle(to - from)); }

}  // namespace ippkit
