#include "model_map.hpp"

#include <cmath>

#include "blocks.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/cells.hpp"

namespace ippkit::network {
namespace {

// A coarser belief is shown smaller than it is, which bounds the work for each of its cells.
constexpr double kLeastRatio = 0.2;
// Decides a centre that lies on a border alike everywhere.
constexpr double kNudge = 1e-6;

// Both map to a lattice that has `ratio` cells for each cell of the argument's.
Cell cell_at_centre(Cell cell, double ratio) {
  const auto along = [&](int i) {
    return static_cast<int>(std::floor((i + 0.5) * ratio + kNudge));
  };
  return {along(cell.x), along(cell.y)};
}

Box centres_in(Box box, double ratio) {
  const auto first = [&](int i) { return static_cast<int>(std::ceil((i - kNudge) * ratio - 0.5)); };
  return {{first(box.min.x), first(box.min.y)}, {first(box.max.x), first(box.max.y)}};
}

}  // namespace

ModelMap::ModelMap(double cell_size, double belief_resolution)
    : ratio_(std::max(cell_size / belief_resolution, kLeastRatio)) {}

Occupancy ModelMap::merged(const OccupancyGrid& map, Cell model_cell) const {
  if (ratio_ <= 1) {
    return map.at(cell_at_centre(model_cell, ratio_));
  }
  const Box parts = centres_in(Box::of(model_cell), ratio_);
  bool all_free = true;
  for (int y = parts.min.y; y < parts.max.y; ++y) {
    const CellRun row{y, parts.min.x, parts.max.x};
    if (has_member(map.occupied(), row)) {
      return Occupancy::occupied;
    }
    all_free = all_free && map.free().contains_all(row);
  }
  return all_free ? Occupancy::free : Occupancy::unknown;
}

std::vector<Cell> ModelMap::update(const Belief& belief) {
  std::vector<Cell> touched;
  for (const Cell cell : belief.changes().subspan(changes_read_)) {
    const Box readers = ratio_ < 1 ? centres_in(Box::of(cell), 1 / ratio_)
                                   : Box::of(cell_at_centre(cell, 1 / ratio_));
    for_each_cell_in(readers, [&](Cell reader) { touched.push_back(reader); });
  }
  changes_read_ = belief.changes().size();
  keep_distinct(touched);

  std::vector<Cell> changed;
  for (const Cell cell : touched) {
    const Occupancy state = merged(belief.map(), cell);
    if (state != states_.at(cell)) {
      states_.grow(grown_to_hold(states_.box(), Box::of(cell)));
      states_[cell] = state;
      changed.push_back(cell);
    }
  }
  return changed;
}

Box ModelMap::write(const Grid<float>& values, Grid<float>& free) const {
  const Box cells = centres_in(values.box(), ratio_);
  const double inverse = 1 / ratio_;
  Box changed;
  for_each_cell_in(cells, [&](Cell cell) {
    const float value = values.at(ratio_ == 1 ? cell : cell_at_centre(cell, inverse));
    if (value != free.at(cell)) {
      if (!free.box().contains(cell)) {
        free.grow(grown_to_hold(free.box(), cells));
      }
      free[cell] = value;
      changed = changed.joined(Box::of(cell));
    }
  });
  return changed;
}

}  // namespace ippkit::network
