#pragma once

// Lengths that no collision-free path undercuts on its way to the coverage, in metres. The proofs
// are in docs/methods/lower-bound.md.

#include "moats/moat_bound.hpp"

namespace ippkit::watchman {

/// From the area that a disc can sweep.
double swept_area_bound(const KnownWorld& world);

/// From groups of cells of which one must be seen. `known_length` is that of any covering route,
/// and only sets the scale.
double group_bound(const KnownWorld& world, double known_length);

struct LowerBound {
  double length = 0;
  MoatBound moats;
};

/// The largest of those two and the moat bound. It does not fall as `passes` rises.
LowerBound lower_bound(const KnownWorld& world, double known_length, int passes);

}  // namespace ippkit::watchman
