#pragma once

// Loops over the members of a CellSet. They go from left to right and from the bottom row up, and
// skip non-members 64 at a time. `visit` may change the set, and the rest of the loop sees that.

#include <span>

#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// The steps to the neighbours that share a side with a cell, and to those that share a corner.
inline constexpr std::span<const Cell> kSides(kNeighbours.data(), 4);
inline constexpr std::span<const Cell> kCorners(kNeighbours.data() + 4, 4);

inline Box box_of(CellRun run) { return {{run.begin, run.y}, {run.end, run.y + 1}}; }

inline bool has_member(const CellSet& cells, CellRun run) {
  return cells.next_member(run) < run.end;
}

/// Calls `visit(cell)` for each member within a run or a box.
template <class Visit>
void for_each_member(const CellSet& cells, CellRun run, Visit&& visit) {
  for (; (run.begin = cells.next_member(run)) < run.end; ++run.begin) {
    visit(Cell{run.begin, run.y});
  }
}

template <class Visit>
void for_each_member(const CellSet& cells, Box box, Visit&& visit) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    for_each_member(cells, CellRun{y, box.min.x, box.max.x}, visit);
  }
}

/// Calls `visit(run)` for each longest run of members within a run or a box.
template <class Visit>
void for_each_run(const CellSet& cells, CellRun within, Visit&& visit) {
  while ((within.begin = cells.next_member(within)) < within.end) {
    const CellRun run{within.y, within.begin, cells.next_gap(within)};
    visit(run);
    within.begin = run.end;
  }
}

template <class Visit>
void for_each_run(const CellSet& cells, Box box, Visit&& visit) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    for_each_run(cells, CellRun{y, box.min.x, box.max.x}, visit);
  }
}

/// Calls `visit(run)` for each longest run of non-members within a run.
template <class Visit>
void for_each_gap(const CellSet& cells, CellRun within, Visit&& visit) {
  while ((within.begin = cells.next_gap(within)) < within.end) {
    const CellRun gap{within.y, within.begin, cells.next_member(within)};
    visit(gap);
    within.begin = gap.end;
  }
}

/// `box` if it holds `needed`. Otherwise a box round both, with a quarter to spare on each side
/// that moved, so that a grid which grows to it is copied only a few times in all.
inline Box grown_to_hold(Box box, Box needed) {
  Box larger = box.joined(needed);
  const Cell spare{larger.width() / 4, larger.height() / 4};
  larger.min.x -= larger.min.x < box.min.x ? spare.x : 0;
  larger.min.y -= larger.min.y < box.min.y ? spare.y : 0;
  larger.max.x += larger.max.x > box.max.x ? spare.x : 0;
  larger.max.y += larger.max.y > box.max.y ? spare.y : 0;
  return larger;
}

}  // namespace ippkit
