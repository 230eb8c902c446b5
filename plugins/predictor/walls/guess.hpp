#pragma once

#include <vector>

#include "known_space.hpp"

namespace ippkit::walls {

/// A cell that has not been seen and may be free.
struct Prospect {
  Cell cell;
  /// Cells beyond what has been seen. Those along a narrow passage count for less than one each,
  /// since a passage is more likely to go on than a room is.
  float depth = 0;
  bool is_in_pocket = true;  ///< Seen space and walls close round it, so it leads nowhere.
};

/// A completion of the belief.
struct Guess {
  CellSet open;
  std::vector<Prospect> prospects;
};

/// All in cells.
struct GuessRules {
  double depth = 0;       ///< Of the deepest prospect.
  double room_width = 0;  ///< Anything narrower is a passage.
  double door_width = 0;  ///< Little is expected behind a frontier that is shorter.
  int crack_width = 0;  ///< The guess does not spread through a gap in a wall that is this narrow.
  bool is_exact = false;  ///< The map has no noise.

  /// How far beyond the frontiers the guess can get.
  [[nodiscard]] int reach() const;
};

/// Carries the known walls on, and takes the rest of the unknown near the frontiers to be free.
Guess guess_map(const KnownSpace& known, const CellSet& occupied, Box window,
                const GuessRules& rules);

}  // namespace ippkit::walls
