#pragma once

#include <array>

#include "floor.hpp"

namespace ippkit::watchman {

/// A floor cut into rectangles. A tile keeps its number when others are split off it.
class Tiling {
 public:
  /// The whole side that two tiles share.
  struct Seam {
    std::array<int, 2> tiles{};
    std::array<Cell, 2> ends{};
    /// The most that a path grows if a vertex on the seam is moved to the better of its ends,
    /// provided that no other vertex lies inside a tile or on this seam.
    float rebate = 0;
  };

  /// No tile is more than `side` squares wide or high.
  Tiling(const Floor& floor, int side);

  /// Halves a tile each way, or only its long side if that is much the longer. Returns the number
  /// of new tiles.
  int split(int tile);

  [[nodiscard]] int size() const { return static_cast<int>(boxes_.size()); }
  [[nodiscard]] Box box(int tile) const { return boxes_[tile]; }
  /// -1 off the floor.
  [[nodiscard]] int tile_at(Cell square) const { return tiles_.at(square); }
  [[nodiscard]] std::vector<Seam> seams() const;

 private:
  void cut(Box box, int columns, int rows, int first);

  std::vector<Box> boxes_;
  Grid<int> tiles_;
};

}  // namespace ippkit::watchman
