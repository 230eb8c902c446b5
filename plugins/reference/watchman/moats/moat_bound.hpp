#pragma once

#include "ippkit/known_world.hpp"
#include "ippkit/trace.hpp"

namespace ippkit::watchman {

/// A length that no collision-free path undercuts on its way to the coverage, and the reasons.
struct MoatBound {
  double length = 0;        ///< Metres.
  double first_length = 0;  ///< After the first pass.
  std::size_t first_witnesses = 0;
  std::vector<Point> heads;   ///< The first cell of each witness.
  std::vector<double> parts;  ///< The metres that each witness adds.
  Grid<float> witnesses;      ///< 1 at each listed cell, and up to 2 as the walk misses it.
  Grid<float> moats;          ///< The sum of the heights, in whole metres above the start.
  Grid<float> walk;           ///< How often the fractional walk passes each cell.

  /// Draws nothing if the length is 0.
  void draw(Trace& trace) const;
};

/// `known_length` is that of any covering route, and only sets the scale. Each pass goes on from
/// the last, so more of them never give less.
MoatBound moat_bound(const KnownWorld& world, double known_length, int passes);

}  // namespace ippkit::watchman
