#pragma once

#include <vector>

#include "known_space.hpp"

namespace ippkit::walls {

/// A cell that has not been seen and may be free.
struct GuessedCell {
  Cell cell;
  float depth = 0;           ///< Cells between it and the frontier, and more behind a narrow one.
  int opening = 0;           ///< The cells of the frontier that the guess spread from.
  bool is_in_pocket = true;  ///< Seen space and walls close round it, so it leads nowhere.
};

/// All in cells.
struct GuessRules {
  double depth = 0;       ///< Of the deepest guessed cell.
  double door_width = 0;  ///< Little is expected behind a frontier that is shorter.
  int crack_width = 0;  ///< The guess does not spread through a gap in a wall that is this narrow.
  bool is_exact = false;  ///< The map has no noise.

  /// How far beyond the frontiers the guess can get.
  [[nodiscard]] int reach() const { return static_cast<int>(depth) + 2; }
};

/// Carries the known walls on, and takes the rest of the unknown near the frontiers to be free.
std::vector<GuessedCell> guess_map(const KnownSpace& known, const CellSet& occupied, Box window,
                                   const GuessRules& rules);

}  // namespace ippkit::walls
