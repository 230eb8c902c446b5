#pragma once

// The generators. Each adds connected cells to an empty set whose box is the floor inside the outer
// wall. Sizes are in cells, chosen for 0.2 m. Benchmarks rely on the maps never changing, so their
// constants define the maps and are not for tuning. Draw random numbers one statement at a time:
// the order of a call's arguments is up to the compiler.

#include <utility>
#include <vector>

#include "ippkit/cell_set.hpp"
#include "ippkit/random.hpp"

namespace ippkit {

void carve_office(CellSet& free, Random& random);
void carve_dungeon(CellSet& free, Random& random);
void carve_maze(CellSet& free, Random& random);
void carve_forest(CellSet& free, Random& random);
void carve_building(CellSet& free, Random& random);

/// A map's box, of a size that real floors have, in which carve_building makes at most 5,000 m² of
/// floor from this stream.
Box building_plot(const Random& random);

/// The narrowest gap that a generator leaves beside an obstacle.
inline constexpr int kNarrowestGap = 3;

void insert_box(CellSet& cells, Box box);
void erase_box(CellSet& cells, Box box);

/// Part `index` of `box` cut into `parts.x` columns and `parts.y` rows of nearly equal size.
Box part_of(Box box, Cell parts, Cell index);

/// Pairs of neighbours that join all the nodes of a grid: a depth-first tree, and each other pair
/// with the chance `loops`.
std::vector<std::pair<Cell, Cell>> joining_links(Cell nodes, double loops, Random& random);

}  // namespace ippkit
