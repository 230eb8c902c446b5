#pragma once

#include <optional>

#include "guessed_map.hpp"

namespace ippkit::lookahead {

/// Chooses where a sensor that does not see all round faces.
class HeadingChooser {
 public:
  /// Call this at every step. It learns how long turns take from those that fall short.
  void update(const ExplorerInput& input);

  /// The heading from the robot's place that shows most, if that is more than `least` weight.
  [[nodiscard]] std::optional<double> best_heading(const GuessedMap& guess, double least) const;
  /// `decision`, or else a shorter drive along its path and a look aside, if that shows more than
  /// `weight_per_metre` for each metre that it gives up.
  Decision with_glance(Decision decision, const GuessedMap& guess, double weight_per_metre);

 private:
  Pose pose_;
  RobotSpec robot_;
  double steps_per_radian_ = 0.1;    // A guess on the low side, which update() raises.
  std::optional<double> commanded_;  // The heading of the last glance.
};

}  // namespace ippkit::lookahead
