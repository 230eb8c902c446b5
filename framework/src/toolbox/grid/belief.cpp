#include "ippkit/belief.hpp"

#include <stdexcept>

#include "ippkit/toolbox/cells.hpp"

namespace ippkit {

Belief::Belief(Lattice lattice, float prior)
    : map_(lattice, {}), probability_(lattice, {}, prior), confirmed_(lattice, {}) {}

void Belief::begin_update(Box box) {
  updates_.push_back(box);
  const Box larger = grown_to_hold(map_.box(), box);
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
