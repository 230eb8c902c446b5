#pragma once

#include <algorithm>
#include <memory>

#include "ippkit/roles/explorer.hpp"
#include "ippkit/roles/gain.hpp"

namespace ippkit {

/// The nested `gain` of an explorer that prices distance itself.
class ViewGain {
 public:
  void declare(Parameters& parameters) {
    parameters.add("gain", estimator_, "unknown-area",
                   "Estimates what a view is worth. Its own distance_penalty plays no part, since "
                   "the explorer weighs distance itself");
  }

  /// 0 where there is nothing to learn. `range_share` of the sensor's range counts, and must be the
  /// same at every call.
  [[nodiscard]] double at(const ExplorerInput& input, Point place, double range_share = 1) const {
    RobotSpec robot = input.robot;
    robot.sensor.range *= range_share;
    const auto gains =
        estimator_->estimate({input.belief, {place, input.pose.heading}, robot, {&place, 1}});
    return std::max(gains.at(0).value_or(0), 0.0);
  }

 private:
  std::unique_ptr<GainEstimator> estimator_;
};

}  // namespace ippkit
