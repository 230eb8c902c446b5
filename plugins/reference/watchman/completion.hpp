#pragma once

#include "ippkit/known_world.hpp"

namespace ippkit::watchman {

/// `path`, driven on to the nearest centre that sees something new until it reaches the coverage.
/// `path` begins at the start and is free of collisions.
Path completed(const KnownWorld& world, Path path);

}  // namespace ippkit::watchman
