#pragma once

#include <vector>

#include "ippkit/occupancy.hpp"

namespace ippkit {

struct CellDepth {
  Cell cell;
  double depth = 0;  ///< Metres.
};

/// The unknown cells of `window` that lie at most `depth` metres beyond a frontier, shallowest
/// first. A cell's depth is the length of the shortest way to it from a free cell, from centre to
/// centre through unknown cells of the window. The way leaves the free cell by a side, and steps
/// diagonally only between two cells that it could enter. With `passable`, which is on the map's
/// lattice, the way and its free cell also keep to that set.
std::vector<CellDepth> beyond_frontiers(const OccupancyGrid& map, Box window, double depth,
                                        const CellSet* passable = nullptr);

/// The same squares, numbered by `lattice`: the true map's cells as a belief names them. The two
/// lattices have one resolution, and origins that are whole cells apart.
CellSet renumbered(const CellSet& cells, const Lattice& lattice);

}  // namespace ippkit
