#pragma once

#include "ippkit/belief.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {

/// Makes the belief equal to `rows`, as if by one scan. Its cells are a metre wide.
inline void scan_into(Belief& belief, const Rows& rows) {
  const OccupancyGrid grid = grid_of(rows);
  belief.begin_update(grid.box());
  for (int y = 0; y < grid.box().max.y; ++y) {
    for (int x = 0; x < grid.box().max.x; ++x) {
      belief.set({x, y}, grid.at({x, y}), 0.5F);
    }
  }
}

}  // namespace ippkit::test
