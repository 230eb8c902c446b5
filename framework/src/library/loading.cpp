#include "library/loading.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/limits.hpp"
#include "io/yaml.hpp"

namespace ippkit {

ConfigNode with_settings(ConfigNode config, std::string_view settings) {
  const ConfigNode overlay = parse_yaml(settings, {"settings"});
  if (overlay.kind != ConfigNode::Kind::map && overlay.kind != ConfigNode::Kind::null) {
    overlay.refuse("expected a map such as {sensor.range: 2}, got " + in_quotes(settings));
  }
  for (const ConfigNode& entry : overlay.items) {
    merge_at(config, entry.key, entry);
  }
  return config;
}

Path path_in_map_frame(const Scenario& scenario, Path path) {
  for (Point& point : path) {
    point = point == scenario.world.start ? scenario.start : scenario.map.to_map_frame(point);
  }
  return path;
}

RecordedPath checked_path(std::span<const Point> path) {
  if (path.empty()) {
    refuse({"path"}, "it needs at least one point");
  }
  for (const Point& point : path) {
    if (!(std::abs(point.x) <= limits::kCoordinateMetres &&
          std::abs(point.y) <= limits::kCoordinateMetres)) {
      refuse({"path"}, fmt::format("point {} is ({}, {}), which is not finite or too far away",
                                   &point - path.data(), point.x, point.y));
    }
  }
  return RecordedPath::through(path);
}

}  // namespace ippkit
