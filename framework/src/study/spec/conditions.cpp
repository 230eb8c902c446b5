#include "study/spec/conditions.hpp"

#include <algorithm>
#include <filesystem>

#include "io/text.hpp"
#include "io/yaml.hpp"

namespace ippkit::study {
namespace {

/// Leaves `value` alone if the key is absent or no number. Of a list it takes the largest.
void read_number(const ConfigNode& map, std::string_view key, double& value) {
  if (const ConfigNode* node = map.find(key)) {
    value = parse_number(node->text).value_or(value);
    for (const ConfigNode& item : node->items) {
      value = std::max(value, parse_number(item.text).value_or(value));
    }
  }
}

void read_sensor(const ConfigNode& sensor, Conditions& conditions) {
  const ConfigNode* type = sensor.find("type");
  conditions.sensor = (type != nullptr ? *type : sensor).text;
  conditions.sensor_config = json_text(sensor);
  read_number(sensor, "range", conditions.range);
  read_number(sensor, "min_range", conditions.min_range);
  read_number(sensor, "field_of_view", conditions.field_of_view);
  conditions.field_of_view = std::min(conditions.field_of_view, Conditions{}.field_of_view);
  read_number(sensor, "noise", conditions.noise);
  double rays = 0;
  read_number(sensor, "rays", rays);
  conditions.rays = static_cast<int>(std::clamp(rays, 0.0, 1e9));
}

}  // namespace

Conditions conditions_in(const std::string& config) {
  const ConfigNode scenario = parse_yaml(config, {"the study's scenario"});
  Conditions conditions;
  if (const ConfigNode* sensor = scenario.find("sensor")) {
    read_sensor(*sensor, conditions);
  }
  if (const ConfigNode* robot = scenario.find("robot")) {
    read_number(*robot, "radius", conditions.radius);
  }
  if (const ConfigNode* counted = scenario.find("coverage_of")) {
    conditions.coverage_of = counted->text;
  }
  read_number(scenario, "coverage", conditions.coverage);
  read_number(scenario, "distance_budget", conditions.distance_budget);
  read_number(scenario, "collision_tolerance", conditions.collision_tolerance);
  return conditions;
}

std::string family_in(const std::string& config) {
  const ConfigNode scenario = parse_yaml(config, {"the study's scenario"});
  std::filesystem::path folder;
  if (const ConfigNode* map = scenario.find("map")) {
    if (const ConfigNode* generator = map->find("generate")) {
      return generator->text;
    }
    const std::filesystem::path file = map->text;
    // The folder of a map.yaml names that one map.
    folder = file.stem() == "map" ? file.parent_path().parent_path() : file.parent_path();
  }
  return folder.filename().empty() ? "maps" : printable(folder.filename().string());
}

}  // namespace ippkit::study
