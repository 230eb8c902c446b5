#pragma once

// What the library's facade and the Python module share.

#include <span>
#include <string_view>

#include "sim/scenario.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

/// `config` with `settings` laid over it: a YAML map whose keys may be dotted.
ConfigNode with_settings(ConfigNode config, std::string_view settings);

/// A run's path as a file would hold it.
Path path_in_map_frame(const Scenario& scenario, Path path);

/// A caller's path as the scorer takes it. Refuses an empty one, and points far away or not finite.
RecordedPath checked_path(std::span<const Point> path);

}  // namespace ippkit
