#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ippkit/toolbox/navigator.hpp"

namespace ippkit::python {

struct ViewSizes {
  int window = 0;    ///< Cells a side.
  int overview = 0;  ///< Pixels a side.
  std::size_t goals = 0;
  double min_frontier = 0;  ///< Metres. Shorter frontiers are goals only if there are no others.
  double horizon = 0;  ///< Sensor ranges of driving, beyond which only the nearest goal counts.
};

/// The names are GOAL_FEATURES in policy.py.
using GoalFeatures = std::array<float, 11>;

/// A policy's input. docs/reference/gymnasium.md defines each value.
struct PolicyView {
  std::vector<std::uint8_t> window;    ///< By layer, row and column.
  std::vector<std::uint8_t> overview;  ///< The same.
  std::array<float, 6> robot{};
  std::vector<Goal> goals;             ///< Nearest first.
  std::vector<GoalFeatures> features;  ///< One for each goal that there is room for.
};

/// Turns what an explorer is handed into arrays of fixed sizes: the cells round the robot, all of
/// the known map scaled down, and features of the nearest frontier goals. Lengths are in sensor
/// ranges and squashed below 1, so that a policy carries over to maps of another size. It serves
/// one episode.
class Observer {
 public:
  explicit Observer(ViewSizes sizes) : sizes_(sizes) {}

  /// Call this after every scan.
  void track(const ExplorerInput& input);
  /// `navigator` must have been updated with `input`.
  PolicyView view(const ExplorerInput& input, Navigator& navigator) const;

 private:
  ViewSizes sizes_;
  CellSet visited_;
  Box known_;
  std::size_t changes_read_ = 0;
};

}  // namespace ippkit::python
