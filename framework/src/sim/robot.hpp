#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "ippkit/roles/explorer.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// A differential-drive robot whose wheels do not slip.
struct RobotModel {
  double radius = 0;
  double wheel_radius = 0.05;
  double wheel_base = 0.2;
  double max_wheel_speed = 20;  ///< Radians per second.
  double max_speed = 0.5;
  double sampling_time = 1;

  void declare(Parameters& parameters);
  /// Metres per second, with both wheels turning alike.
  [[nodiscard]] double drive_speed() const;
  /// Radians per second, with the wheels turning against each other.
  [[nodiscard]] double turn_rate() const;
};

/// What one sampling time of turning on the spot and driving straight came to.
struct Motion {
  Pose pose;
  Path vertices;                ///< The ends of the straight pieces driven.
  std::vector<double> times;    ///< Seconds into the step at which each was reached.
  std::optional<Cell> contact;  ///< The blocked cell that stopped the robot.
};

/// Metres from `point` to the nearest point of the cell's square.
double distance_to_cell(const Lattice& lattice, Cell cell, Point point);

/// Follows `decision` for one sampling time or `most_distance` metres, and stops just short of any
/// wall.
Motion move_robot(const RobotModel& robot, const DriveMap& truth, Pose pose,
                  const Decision& decision,
                  double most_distance = std::numeric_limits<double>::infinity());

/// The shortest drive that the robot makes, in metres.
double least_move(const Lattice& lattice);

}  // namespace ippkit
