#pragma once

// The geometry that the moat bound and the group bound share.

#include <cmath>
#include <vector>

#include "ippkit/known_world.hpp"

namespace ippkit::watchman {

/// The floor: the cells in which the robot's middle may be at some time. It stays within their
/// squares, also in gaps where no centre has room for it.
CellSet floor_cells(const KnownWorld& world);

/// `point`, moved by a few thousandths of a cell at most to lie inside one of `cells`, on or in
/// which it must be.
Point inside(const CellSet& cells, Point point);

/// A lattice point with one blocked cell round it. Shortest ways bend nowhere else.
struct ConvexCorner {
  Cell vertex;    ///< It is this cell's bottom-left corner.
  int slant = 0;  ///< 1 if the blocked cell is to the upper right or lower left, else -1.
};

std::vector<ConvexCorner> convex_corners(const CellSet& cells);

/// The sensor's range, cut off where it spans the whole map.
double range_in_cells(const KnownWorld& world);

inline int floor_int(double value) { return static_cast<int>(std::floor(value)); }
inline Point point_of(Cell vertex) { return {1.0 * vertex.x, 1.0 * vertex.y}; }

}  // namespace ippkit::watchman
