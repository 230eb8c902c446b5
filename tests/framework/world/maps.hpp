#pragma once

#include "support/files.hpp"
#include "support/worlds.hpp"
#include "world/map.hpp"

namespace ippkit::test {

/// The inverse of grid_of, with '#' for occupied cells.
inline Rows drawing_of(const OccupancyGrid& grid) {
  Rows rows;
  for (int y = grid.box().max.y - 1; y >= grid.box().min.y; --y) {
    std::string& row = rows.emplace_back();
    for (int x = grid.box().min.x; x < grid.box().max.x; ++x) {
      row += ".#?"[static_cast<int>(grid.at({x, y}))];
    }
  }
  return rows;
}

/// `settings` is YAML with the other map keys.
inline LoadedMap map_at(const std::filesystem::path& file, std::string_view settings = "{}") {
  ConfigNode scenario = parse_yaml(settings, {"test"});
  scenario.set("map", ConfigNode::string(file.string()));
  return load_map(scenario);
}

/// The map of a saved config, after its trip through JSON.
inline Map reloaded(const LoadedMap& loaded) {
  return load_map(parse_yaml(json_text(loaded.config), {"saved"})).map;
}

/// A file with a mistake that users make.
inline std::filesystem::path fault(const std::string& name) {
  return source_folder() / "tests/fixtures/faults" / name;
}

inline Outcome info_on_fault(const std::string& name) {
  return run_ippkit({"map", "info", fault(name), "--radius", "0.2", "--json"});
}

}  // namespace ippkit::test
