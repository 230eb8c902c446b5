#pragma once

#include "ippkit/known_world.hpp"
#include "tiling.hpp"

namespace ippkit::watchman {

/// A list of target cells, and the parts of a floor from which they may be seen. The rank of a
/// place is the number of cells before the first that it may see.
class Witness {
 public:
  Witness(const KnownWorld& world, const Floor& floor, std::vector<Cell> cells);

  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  /// For each tile, a rank that none of its points is below.
  [[nodiscard]] std::vector<int> ranks(const Tiling& tiling) const;

 private:
  struct RankedRun {
    CellRun squares;
    int rank = 0;
  };

  std::vector<Cell> cells_;
  std::vector<RankedRun> runs_;  // Each square once, with its least rank.
};

}  // namespace ippkit::watchman
