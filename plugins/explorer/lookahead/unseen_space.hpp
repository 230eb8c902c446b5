#pragma once

#include "ippkit/toolbox/frontiers.hpp"

namespace ippkit::lookahead {

/// What is predicted of the unknown.
struct Prediction {
  const Grid<float>& free;
  double depth;            ///< Metres beyond the frontiers. With 0 there is no prediction.
  const CellSet& blocked;  ///< Cells that are not free, whatever `free` says.
};

/// How many cells beyond the frontiers unseen_space() looks.
int reach_of(const Prediction& prediction);

/// For each unknown cell of `window`, the square metres that a look at it is expected to lead to,
/// or 0 if it is taken to be blocked. Values within reach_of() the window's edge are incomplete.
Grid<float> unseen_space(const Frontiers& frontiers, const CellSet& occupied,
                         const Prediction& prediction, Box window);

}  // namespace ippkit::lookahead
