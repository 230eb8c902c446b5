#pragma once

#include "support/worlds.hpp"

namespace ippkit::test {

/// Random walls on a lattice whose numbers do not round well.
inline CellSet random_open(Random& random, int width, int height, double walls) {
  const CellSet plain = grid_of(random_rows(random, width, height, walls)).free();
  const Cell shift{-5, -3};
  CellSet open({{-1.3, 7.7}, 0.05}, {shift, shift + Cell{width, height}});
  for (const Cell cell : plain.cells()) {
    open.set(cell + shift, true);
  }
  return open;
}

/// Mostly on corners, faces, centres and thirds of cells, where grazing is the rule.
inline Point awkward_point(Random& random, const CellSet& open) {
  const int parts = random.between(0, 3);
  const auto coordinate = [&](int low, int high) {
    return parts == 0 ? random.uniform(low, high)
                      : 1.0 * random.between(low * parts, high * parts) / parts;
  };
  const Box box = open.box();
  return open.lattice().to_metres(
      {coordinate(box.min.x, box.max.x), coordinate(box.min.y, box.max.y)});
}

}  // namespace ippkit::test
