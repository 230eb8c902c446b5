#pragma once

#include <algorithm>
#include <numbers>
#include <utility>

#include "ippkit/occupancy.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit::test {

/// The definition of the depth beyond a frontier, in cells and up to six, relaxed until nothing
/// changes.
template <class Passable>
Grid<double> plain_depths(const OccupancyGrid& map, Box window, Passable is_passable) {
  constexpr double kFar = 1e9;
  const auto enters = [&](Cell cell) {
    return window.contains(cell) && map.at(cell) == Occupancy::unknown && is_passable(cell);
  };
  Grid<double> depths({}, window, kFar);
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for_each_cell_in(window, [&](Cell cell) {
      if (!enters(cell)) {
        return;
      }
      for (const Cell step : kNeighbours) {
        const Cell from = cell + step;
        double depth = kFar;
        if (step.x == 0 || step.y == 0) {
          depth = map.free().contains(from) && is_passable(from) ? 1 : depths.at(from) + 1;
        } else if (enters({from.x, cell.y}) && enters({cell.x, from.y})) {
          depth = depths.at(from) + std::numbers::sqrt2;
        }
        if (depth < std::min(depths[cell] - 1e-9, 6.5)) {
          depths[cell] = depth;
          has_changed = true;
        }
      }
    });
  }
  return depths;
}

}  // namespace ippkit::test
