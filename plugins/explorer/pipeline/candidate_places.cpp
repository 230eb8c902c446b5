// The reachable centres are kept up to date by a flood from those that a scan added. Each block
// whose reachable cells changed chooses its place again, and each block within range of a change
// goes back on the list of those that may have gain.

#include "candidate_places.hpp"

#include <algorithm>

#include "ippkit/toolbox/cells.hpp"

namespace ippkit::pipeline {
namespace {

// A block's place moves as more of the block comes within reach, and is then worth another visit.
// Noise could move it to and fro for ever.
constexpr int kMostRetirements = 3;

int squared_distance(Cell a, Cell b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

}  // namespace

void CandidatePlaces::update(const DriveMap& map, Point robot, Box changed) {
  if (reachable_.box().empty()) {
    reachable_ = CellSet(map.lattice(), {});
  }
  reachable_.grow(map.centres().box());
  grid_.grow(blocks_.holding(reachable_.box()));
  changed = changed.clipped(reachable_.box());
  changed = changed.joined(extend_reach(map, robot, changed));
  for_each_cell_in(blocks_.holding(changed), [&](Cell block) { choose_place(block); });
  want(changed.padded(range_cells_));
}

void CandidatePlaces::recheck(const DriveMap& map, Point robot) {
  reachable_ = map.reachable_from(robot);
  for_each_cell_in(grid_.box(), [&](Cell block) { choose_place(block); });
}

// Returns a box round the cells that came within reach.
Box CandidatePlaces::extend_reach(const DriveMap& map, Point robot, Box changed) {
  const CellSet& centres = map.centres();
  Box added;
  const auto add = [&](Cell cell) {
    if (!reachable_.contains(cell)) {
      reachable_.set(cell, true);
      pending_.push_back(cell);
      added = added.joined(Box::of(cell));
    }
  };
  const auto borders_reach = [&](Cell cell) {
    return std::ranges::any_of(kNeighbours, [&](Cell step) {
      return reachable_.contains(cell + step) && map.can_step(cell, step);
    });
  };
  for (int y = changed.min.y; y < changed.max.y; ++y) {
    for (int x = changed.min.x; x < changed.max.x;) {
      const int begin = centres.next_member({y, x, changed.max.x});
      const int end = centres.next_gap({y, begin, changed.max.x});
      reachable_.erase({y, x, begin});
      for (x = begin; (x = reachable_.next_gap({y, x, end})) < end; ++x) {
        if (borders_reach({x, y})) {
          add({x, y});
        }
      }
    }
  }
  std::ranges::for_each(map.entries(robot), add);
  while (!pending_.empty()) {
    const Cell cell = pending_.back();
    pending_.pop_back();
    for (const Cell step : kNeighbours) {
      if (!reachable_.contains(cell + step) && map.can_step(cell, step)) {
        add(cell + step);
      }
    }
  }
  return added;
}

void CandidatePlaces::choose_place(Cell block) {
  const Box cells = blocks_.cells_of(block);
  const Cell middle = cells.min + Cell{blocks_.side / 2, blocks_.side / 2};
  std::optional<Cell>& place = grid_[block].place;
  if (reachable_.contains(middle)) {
    place = middle;
    return;
  }
  place.reset();
  for_each_run(reachable_, cells.clipped(reachable_.box()), [&](CellRun run) {
    const Cell cell{std::clamp(middle.x, run.begin, run.end - 1), run.y};
    if (!place || squared_distance(cell, middle) < squared_distance(*place, middle)) {
      place = cell;
    }
  });
}

void CandidatePlaces::want(Box cells) {
  for_each_cell_in(blocks_.holding(cells).clipped(grid_.box()), [&](Cell at) {
    Block& block = grid_[at];
    // After a visit, the place must have moved by more than half a block.
    block.wanted = block.place && block.retirements < kMostRetirements &&
                   (!block.retired || 4 * squared_distance(*block.place, *block.retired) >
                                          static_cast<double>(blocks_.side) * blocks_.side);
    if (block.wanted && !block.listed) {
      block.listed = true;
      listed_.push_back(at);
    }
  });
}

bool CandidatePlaces::is_reachable(Point place) const {
  return reachable_.contains(reachable_.lattice().cell_at(place));
}

std::span<const Point> CandidatePlaces::offer() {
  offered_.clear();
  std::size_t kept = 0;
  for (const Cell at : listed_) {
    Block& block = grid_[at];
    block.listed = block.wanted && block.place;
    if (block.listed) {
      listed_[kept++] = at;
      offered_.push_back(reachable_.lattice().centre(*block.place));
    }
  }
  listed_.resize(kept);
  return offered_;
}

CandidatePlaces::Block& CandidatePlaces::block_at(Point place) {
  return grid_[blocks_.holding(reachable_.lattice().cell_at(place))];
}

void CandidatePlaces::suspend(Point place) { block_at(place).wanted = false; }

void CandidatePlaces::retire(Point place) {
  Block& block = block_at(place);
  block.wanted = false;
  block.retired = reachable_.lattice().cell_at(place);
  ++block.retirements;
}

}  // namespace ippkit::pipeline
