#pragma once

// Lengths that no collision-free path undercuts on its way to the coverage, in metres. The proofs
// are in docs/methods/lower-bound.md.

#include "moats/moat_bound.hpp"

namespace ippkit::watchman {

/// From the area that a disc can sweep.
double swept_area_bound(const KnownWorld& world);

struct LowerBound {
  double length = 0;
  MoatBound moats;
};

/// The largest of that, the moat bound and the group bound. It does not fall as `passes` rises.
LowerBound lower_bound(const KnownWorld& world, double known_length, int passes);

}  // namespace ippkit::watchman
