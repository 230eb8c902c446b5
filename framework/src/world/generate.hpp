#pragma once

#include <string>
#include <vector>

#include "io/config_node.hpp"
#include "ippkit/occupancy.hpp"

namespace ippkit {

/// Metres per cell at which generated maps have the proportions of real places.
inline constexpr double kGeneratedResolution = 0.2;

/// "office", "dungeon", "maze", "forest" and "building".
std::vector<std::string> map_kinds();

/// The map of a recipe such as `{generate: office, seed: 3, size: 160x120}`, whose defaults are
/// filled in. It has a wall all round, its free cells are connected, and it is the same on every
/// platform.
OccupancyGrid generate_map(ConfigNode& recipe, double resolution);

}  // namespace ippkit
