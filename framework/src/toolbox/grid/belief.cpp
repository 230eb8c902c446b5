#include "ippkit/belief.hpp"

#include <stdexcept>

namespace ippkit {

Belief::Belief(Lattice lattice, float prior)
    : map_(lattice, {}), probability_(lattice, {}, prior), confirmed_(lattice, {}) {}

void Belief::begin_update(Box box) {
  updates_.push_back(box);
  const Box old = map_.box();
  Box larger = old.joined(box);
  if (larger == old) {
    return;
  }
  // Growing by a share of the size keeps the copying in proportion to the final area.
  const Cell spare{larger.width() / 4, larger.height() / 4};
  larger.min.x -= box.min.x < old.min.x ? spare.x : 0;
  larger.min.y -= box.min.y < old.min.y ? spare.y : 0;
  larger.max.x += box.max.x > old.max.x ? spare.x : 0;
  larger.max.y += box.max.y > old.max.y ? spare.y : 0;
  map_.grow(larger);
  probability_.grow(larger);
  confirmed_.grow(larger);
}

void Belief::set(Cell cell, Occupancy occupancy, float probability) {
  if (updates_.empty() || !updates_.back().contains(cell)) {
    throw std::out_of_range("a cell outside the last update's box was set in the belief");
  }
  probability_[cell] = probability;
  if (map_.at(cell) != occupancy && !confirmed_.contains(cell)) {
    map_.set(cell, occupancy);
    changes_.push_back(cell);
  }
}

void Belief::confirm(Cell cell, Occupancy occupancy) {
  confirmed_.set(cell, false);
  set(cell, occupancy, probability_.at(cell));
  confirmed_.set(cell, true);
}

}  // namespace ippkit
