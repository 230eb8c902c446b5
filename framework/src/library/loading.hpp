#pragma once

// What the library's facade and the Python module share.

#include <memory>
#include <span>
#include <string_view>

#include "sim/method.hpp"
#include "sim/scenario.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

/// `config` with `settings` laid over it: a YAML map whose keys may be dotted.
ConfigNode with_settings(ConfigNode config, std::string_view settings);

/// The scenario of a world file, without the method and seed of a saved run.
ConfigNode read_world_alone(const std::filesystem::path& file);

/// A run's path as a file would hold it.
Path path_in_map_frame(const Scenario& scenario, Path path);

/// A caller's path as the scorer takes it. Refuses an empty one, and points far away or not finite.
RecordedPath checked_path(std::span<const Point> path);

}  // namespace ippkit
