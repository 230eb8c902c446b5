#pragma once

#include "io/config_node.hpp"
#include "world/map.hpp"

namespace ippkit {

/// Whether a YAML document describes a ROS map, if perhaps an incomplete one.
bool is_ros_map(const ConfigNode& document);

/// The map that a ROS YAML describes. Thresholds in `scenario` replace the file's own.
Map read_ros_map(const ConfigNode& document, const ConfigNode& scenario);

/// Writes `yaml_file` and a PGM image beside it, which read back to the same cells.
void save_ros_map(const Map& map, const std::filesystem::path& yaml_file);

}  // namespace ippkit
