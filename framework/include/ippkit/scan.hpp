#pragma once

#include <numbers>
#include <vector>

#include "ippkit/geometry.hpp"

namespace ippkit {

struct Beam {
  Point direction;    ///< A unit vector in the map's frame.
  double length = 0;  ///< Metres.
  bool hit = false;   ///< Whether it ended on something.
};

struct Scan {
  Point origin;
  std::vector<Beam> beams;
};

/// What a sensor's data sheet would say.
struct SensorSpec {
  double range = 0;                             ///< Metres.
  double field_of_view = 2 * std::numbers::pi;  ///< Radians, centred on the heading.
  double noise = 0;      ///< Standard deviation of a beam's end in metres, on the worse axis.
  double min_range = 0;  ///< Metres. A beam that meets something nearer has no length and no hit.
  /// Radians between neighbouring beams; 0 if the sensor leaves no gaps.
  double angular_resolution = 0;

  /// Any field of view that rounds to 6.28 counts as a full turn.
  [[nodiscard]] bool sees_all_round() const { return field_of_view >= 6.275; }
};

/// What the robot knows about itself.
struct RobotSpec {
  double radius = 0;       ///< Metres; 0 is a point.
  double step_length = 0;  ///< The most it drives in one step, in metres.
  SensorSpec sensor;
};

}  // namespace ippkit
