#pragma once

#include <optional>

#include "ippkit/toolbox/navigator.hpp"

namespace ippkit::lookahead {

/// How far a leg that was planned on a guess is known to be free.
struct KnownPart {
  Path path;
  std::optional<Point> blocked;  ///< Where the robot would first touch a cell not known to be free.
};

KnownPart known_part(const DriveMap& known, const Path& leg);

/// `place`, or a centre close by that keeps the navigator's margin from noisy walls.
Point with_margin(const Navigator& navigator, Point place);

/// The goal from which to map what stops the robot at `blocked`, if a frontier lies there.
std::optional<Goal> goal_at(Navigator& navigator, Point blocked);

}  // namespace ippkit::lookahead
