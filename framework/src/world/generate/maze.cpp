// A maze on a grid of chambers, by randomised depth-first search, with a few walls more taken out
// so that it has loops.

#include <algorithm>

#include "world/generate/layouts.hpp"

namespace ippkit {

void carve_maze(CellSet& free, Random& random) {
  constexpr int kWidestPitch = 13;
  constexpr int kNarrowestPitch = kNarrowestGap + 1;
  constexpr int kFewestLanes = 4;
  constexpr double kMazeLoops = 0.1;
  // Each chamber has a wall on its right and its top; the last ones share the outer wall.
  const Box walled{free.box().min, free.box().max + Cell{1, 1}};
  const int pitch = std::clamp(std::min(walled.width(), walled.height()) / kFewestLanes,
                               kNarrowestPitch, kWidestPitch);
  const Cell chambers{std::max(1, walled.width() / pitch), std::max(1, walled.height() / pitch)};
  const auto chamber = [&](Cell index) {
    const Box part = part_of(walled, chambers, index);
    return Box{part.min, part.max - Cell{1, 1}};
  };
  insert_box(free, chamber({0, 0}));
  for (const auto& [from, to] : joining_links(chambers, kMazeLoops, random)) {
    insert_box(free, chamber(from).joined(chamber(to)));
  }
}

}  // namespace ippkit
