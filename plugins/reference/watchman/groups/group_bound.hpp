#pragma once

#include "ippkit/known_world.hpp"

namespace ippkit::watchman {

/// Metres that no collision-free path undercuts on its way to the coverage, from groups of cells of
/// which one must be seen. `known_length` is that of any covering route, and only sets the scale.
double group_bound(const KnownWorld& world, double known_length);

}  // namespace ippkit::watchman
