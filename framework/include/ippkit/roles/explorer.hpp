#pragma once

#include <optional>

#include "ippkit/belief.hpp"
#include "ippkit/component.hpp"
#include "ippkit/scan.hpp"

namespace ippkit {

struct ExplorerInput {
  const Belief& belief;  ///< The same object at every step, with this step's scan in it.
  Pose pose;
  RobotSpec robot;
  bool bumped = false;  ///< The last move ended at a wall, which is now in the belief.
  /// The share of the map that the mission asks for. How much has been seen so far is not told.
  double target_coverage = 1;
  /// If set, a cell counts as covered once the belief holds it as free; else once it is in sight.
  bool counts_mapped = false;
};

struct Decision {
  /// Points to drive through in straight lines. The robot gets as far as one step allows and
  /// forgets the rest. It may begin with the robot's own position, or be empty.
  Path path{};
  std::optional<double> heading{};  ///< Where to look once the path's end is reached.
  bool done = false;                ///< Nothing is left to explore: the run ends.
};

/// Decides where to drive, once a step. A new method needs only this role.
class Explorer : public Component {
 public:
  static constexpr const char* kRole = "explorer";

  virtual Decision decide(const ExplorerInput& input) = 0;
};

}  // namespace ippkit
