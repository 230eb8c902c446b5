#pragma once

#include "known_space.hpp"

namespace ippkit::walls {

/// The cells in `window` that are walls if each known wall runs straight on, at its own angle, from
/// where it meets a frontier: for `reach` cells, or to open space or another such wall.
/// `is_exact` says that the map has no noise, so that a step of one cell in a wall is a corner.
CellSet guess_walls(const KnownSpace& known, const CellSet& occupied, Box window, double reach,
                    bool is_exact);

}  // namespace ippkit::walls
