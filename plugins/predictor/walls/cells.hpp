#pragma once

#include <span>

#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit::walls {

inline constexpr std::span<const Cell> kSides(kNeighbours.data(), 4);
inline constexpr std::span<const Cell> kCorners(kNeighbours.data() + 4, 4);

template <class Visit>
void for_each_run(const CellSet& cells, Box box, Visit visit) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    for (int x = box.min.x; (x = cells.next_member({y, x, box.max.x})) < box.max.x;) {
      const CellRun run{y, x, cells.next_gap({y, x, box.max.x})};
      visit(run);
      x = run.end;
    }
  }
}

template <class Visit>
void for_each_cell(const CellSet& cells, Box box, Visit visit) {
  for_each_run(cells, box, [&](CellRun run) {
    for (int x = run.begin; x < run.end; ++x) {
      visit(Cell{x, run.y});
    }
  });
}

}  // namespace ippkit::walls
