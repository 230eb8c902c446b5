#pragma once

#include <cstddef>

#include "ippkit/belief.hpp"

namespace ippkit::walls {

/// The free space round the robot, and its edge. Unlike the toolbox's Frontiers it needs no record
/// of the robot's views, so updates may be any number of steps apart.
class KnownSpace {
 public:
  /// Catches up with the belief. Returns a box outside which nothing changed.
  Box update(const Belief& belief, Point robot);

  /// The free cells that are, or once were, joined to the robot. Noise also frees cells behind
  /// walls, which say nothing of where the building goes on.
  [[nodiscard]] const CellSet& open() const { return open_; }
  /// The open cells with a side on a cell that is neither open nor occupied.
  [[nodiscard]] const CellSet& frontier() const { return frontier_; }
  /// The smallest box that holds all cells that were ever known.
  [[nodiscard]] Box extent() const { return extent_; }

 private:
  CellSet open_;
  CellSet frontier_;
  Box extent_;
  std::size_t changes_read_ = 0;
};

}  // namespace ippkit::walls
