#pragma once

#include <optional>
#include <vector>

#include "ippkit/toolbox/frontiers.hpp"

namespace ippkit {

/// Makes a sensor with few rays as good as a dense one, by scanning several times from one place
/// with the beams turned a little. That takes time, but no distance.
class GapFiller {
 public:
  /// Call this at every step.
  void update(const RobotSpec& robot, Pose pose, double resolution);

  /// The heading for the next scan, while there is a frontier in view within a step of the robot.
  std::optional<double> next_heading(const Frontiers& frontiers);
  /// Starts to fill the gaps of a sensor that seemed dense enough. False if it leaves none, or they
  /// are being filled already.
  bool engage();

 private:
  [[nodiscard]] bool has_frontier_near(const Frontiers& frontiers);

  RobotSpec robot_;
  Pose pose_;
  std::optional<Pose> first_scan_;  // From this place, and in about this direction.
  int scans_ = 0;                   // Since then.
  int scans_needed_ = 1;
  bool is_engaged_ = false;
  std::vector<CellRun> view_;
};

}  // namespace ippkit
