// An update floods from the robot, and from the changed cells that touch the open space, through
// the free cells not yet joined. It then judges only the changed cells and their neighbours anew.

#include "known_space.hpp"

#include <algorithm>
#include <vector>

#include "ippkit/toolbox/cells.hpp"

namespace ippkit::walls {

Box KnownSpace::update(const Belief& belief, Point robot) {
  const OccupancyGrid& map = belief.map();
  for (CellSet* cells : {&open_, &frontier_}) {
    if (changes_read_ == 0) {
      *cells = CellSet(map.lattice(), map.box());
    }
    cells->grow(map.box());
  }
  const auto fresh = belief.changes().subspan(changes_read_);
  changes_read_ = belief.changes().size();

  std::vector<Cell> changed;
  const auto join = [&](Cell cell) {
    if (map.free().contains(cell) && !open_.contains(cell)) {
      open_.set(cell, true);
      changed.push_back(cell);
    }
  };
  for (const Cell cell : fresh) {
    open_.set(cell, open_.contains(cell) && map.free().contains(cell));
  }
  join(map.lattice().cell_at(robot));
  for (const Cell cell : fresh) {
    if (std::ranges::any_of(kSides, [&](Cell side) { return open_.contains(cell + side); })) {
      join(cell);
    }
  }
  for (std::size_t spread = 0; spread < changed.size();) {
    const Cell cell = changed[spread++];
    for (const Cell side : kSides) {
      join(cell + side);
    }
  }
  changed.insert(changed.end(), fresh.begin(), fresh.end());

  const auto refresh = [&](Cell cell) {
    frontier_.set(cell, open_.contains(cell) && std::ranges::any_of(kSides, [&](Cell side) {
                          return !open_.contains(cell + side) &&
                                 !map.occupied().contains(cell + side);
                        }));
  };
  Box box;
  for (const Cell cell : changed) {
    box = box.joined(Box::of(cell));
    refresh(cell);
    for (const Cell side : kSides) {
      if (frontier_.contains(cell + side) || map.at(cell) == Occupancy::unknown ||
          (map.free().contains(cell) && !open_.contains(cell))) {
        refresh(cell + side);
      }
    }
  }
  extent_ = extent_.joined(box);
  return box;
}

}  // namespace ippkit::walls
