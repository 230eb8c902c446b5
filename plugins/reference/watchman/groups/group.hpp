#pragma once

#include <cstdint>
#include <vector>

#include "ippkit/known_world.hpp"

namespace ippkit::watchman {

/// A square in which a path may see a group.
struct Site {
  Point corner;  ///< In cells, as is `side`, which is a power of 2.
  double side = 1;
  Point point;        ///< Metres. It stands for the square, and lies inside a floor cell.
  double radius = 0;  ///< No place in the square that sees the group is a longer way from `point`.
  int rank = 0;       ///< The square sees none of the group's first `rank` cells.
};

/// Target cells, one more than may be missed, so that every covering path sees one of them. They
/// are listed hardest first.
class Group {
 public:
  /// `world` and `floor` must outlive the group.
  Group(const KnownWorld& world, const CellSet& floor, std::vector<Cell> cells);

  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  /// What it took to set the group up, in the units of Legs::work.
  [[nodiscard]] double work() const { return work_; }

  /// Sites at most `side` cells wide that hold every place from which the group can be seen.
  [[nodiscard]] std::vector<Site> cover(int side) const;
  /// The same for the quarters of `sites`.
  [[nodiscard]] std::vector<Site> split(const std::vector<Site>& sites) const;
  /// A site in each square of `side` cells where going further in lowers the rank. They give a
  /// quick estimate, and prove nothing.
  [[nodiscard]] std::vector<Site> sample(int side) const;

 private:
  static constexpr std::uint16_t kNoRank = 0xFFFF;

  void cover_square(Cell corner, int side, std::vector<Site>& sites) const;
  void rank_within_cells(std::vector<Site>& sites) const;

  const KnownWorld* world_;
  const CellSet* floor_;
  std::vector<Cell> cells_;
  Grid<std::uint16_t> ranks_;  // Of each floor cell's square.
  double work_ = 0;
};

}  // namespace ippkit::watchman
