// Dijkstra's search from all frontiers at once. It does without the heap of dijkstra.hpp: steps
// have only two lengths, so a first-in, first-out queue for each stays sorted by itself.

#include "ippkit/toolbox/beyond_frontiers.hpp"

#include <array>
#include <deque>
#include <numbers>

#include "ippkit/toolbox/cells.hpp"

namespace ippkit {
namespace {

// Lets a depth of a whole number of cells include the last of them.
constexpr double kRounding = 1e-9;

CellSet cells_to_enter(const OccupancyGrid& map, Box window, const CellSet* passable) {
  CellSet cells(map.lattice(), window);
  for (int y = window.min.y; y < window.max.y; ++y) {
    const CellRun row{y, window.min.x, window.max.x};
    if (passable == nullptr) {
      cells.insert(row);
    } else {
      for_each_run(*passable, row, [&](CellRun run) { cells.insert(run); });
    }
    for (const CellSet* known : {&map.free(), &map.occupied()}) {
      for_each_run(*known, row, [&](CellRun run) { cells.erase(run); });
    }
  }
  return cells;
}

// Calls `visit` for each of `cells` that has a side on a passable free cell, perhaps repeatedly.
template <class Visit>
void for_each_first_step(const CellSet& free, const CellSet& cells, const CellSet* passable,
                         Visit visit) {
  const auto step = [&](Cell from, Cell to) {
    if (cells.contains(to) && (passable == nullptr || passable->contains(from))) {
      visit(to);
    }
  };
  for_each_run(free, cells.box().padded(1), [&](CellRun run) {
    step({run.begin, run.y}, {run.begin - 1, run.y});
    step({run.end - 1, run.y}, {run.end, run.y});
    for (const int row : {run.y - 1, run.y + 1}) {
      for_each_member(cells, CellRun{row, run.begin, run.end}, [&](Cell cell) {
        step({cell.x, run.y}, cell);
      });
    }
  });
}

}  // namespace

std::vector<CellDepth> beyond_frontiers(const OccupancyGrid& map, Box window, double depth,
                                        const CellSet* passable) {
  const double side = map.lattice().resolution;
  const double limit = depth + kRounding * side;
  if (window.empty() || side > limit) {
    return {};
  }
  const CellSet open = cells_to_enter(map, window, passable);
  CellSet unsettled = open;
  // A cell enters each queue once, since its later entries would be no shallower.
  std::array<CellSet, 2> unqueued{open, open};
  std::array<std::deque<CellDepth>, 2> queues;  // By a side, and by a corner.
  const auto offer = [&](std::size_t queue, Cell cell, double metres) {
    unqueued.at(queue).set(cell, false);
    queues.at(queue).push_back({cell, metres});
  };
  for_each_first_step(map.free(), open, passable, [&](Cell cell) { offer(0, cell, side); });

  std::vector<CellDepth> found;
  while (!queues[0].empty() || !queues[1].empty()) {
    const bool by_corner = queues[0].empty() || (!queues[1].empty() &&
                                                 queues[1].front().depth < queues[0].front().depth);
    std::deque<CellDepth>& queue = by_corner ? queues[1] : queues[0];
    const auto [cell, metres] = queue.front();
    queue.pop_front();
    if (metres > limit) {
      break;
    }
    if (!unsettled.contains(cell)) {
      continue;
    }
    unsettled.set(cell, false);
    unqueued[0].set(cell, false);
    found.push_back({cell, metres});
    for (const Cell step : kNeighbours) {
      const Cell next = cell + step;
      if (!unqueued[0].contains(next)) {
        continue;  // Whatever is queued by a side is no deeper than this way.
      }
      if (step.x == 0 || step.y == 0) {
        offer(0, next, metres + side);
      } else if (unqueued[1].contains(next) && open.contains({next.x, cell.y}) &&
                 open.contains({cell.x, next.y})) {
        offer(1, next, metres + side * std::numbers::sqrt2);
      }
    }
  }
  return found;
}

CellSet renumbered(const CellSet& cells, const Lattice& lattice) {
  const Cell shift = lattice.cell_at(cells.lattice().centre({}));
  CellSet moved(lattice, {cells.box().min + shift, cells.box().max + shift});
  for (const CellRun run : cells.runs()) {
    moved.insert({run.y + shift.y, run.begin + shift.x, run.end + shift.x});
  }
  return moved;
}

}  // namespace ippkit
