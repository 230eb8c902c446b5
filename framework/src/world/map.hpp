#pragma once

#include <filesystem>
#include <vector>

#include "io/config_node.hpp"
#include "ippkit/occupancy.hpp"

namespace ippkit {

/// A true map. Components work in the *grid frame*, which is the map's frame with the yaw undone
/// about the grid's origin. Starts and paths in files are in the map's frame.
struct Map {
  OccupancyGrid grid;  ///< Its box begins at cell (0, 0).
  double yaw = 0;

  /// Both return their argument exactly when the yaw is 0.
  [[nodiscard]] Point to_grid_frame(Point in_map) const;
  [[nodiscard]] Point to_map_frame(Point in_grid) const;
};

struct LoadedMap {
  Map map;
  /// The scenario keys that load this map again from any folder, defaults filled in.
  ConfigNode config;
};

/// The scenario keys that say which map to load and how: `map`, `resolution` and their kin.
const std::vector<std::string>& map_keys();

/// Reads or generates the map that a scenario names. Looks only at map_keys(), of which `map` must
/// be there. Throws InputError.
LoadedMap load_map(const ConfigNode& scenario);

/// Whether `file` is a map, and not a scenario or a saved result.
bool is_map_file(const std::filesystem::path& file);

}  // namespace ippkit
