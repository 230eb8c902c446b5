#include "scenario_arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/method.hpp"
#include "study/spec/overrides.hpp"

namespace ippkit::cli {
namespace {

ConfigNode start_node(const std::string& text) {
  const Location where{"--start"};
  if (std::ranges::count(text, ',') != 1) {
    refuse(where, "expected X,Y in metres, got " + in_quotes(text));
  }
  const std::size_t comma = text.find(',');
  return ConfigNode::list({ConfigNode::string(text.substr(0, comma), where),
                           ConfigNode::string(text.substr(comma + 1), where)},
                          where);
}

}  // namespace

std::vector<Argument> ScenarioArguments::arguments() {
  return {{"WORLD", &world_,
           "A scenario file, a map file, a shipped scenario's name such as paper-rooms, or a "
           "result.json to repeat",
           "FILE", true},
          {"--start", &start_, "Where the robot starts, in metres in the map's frame", "X,Y"},
          {"--range", &range_, "The sensor's range in metres", "M"},
          {"--radius", &radius_, "The robot's radius in metres; 0 is a point", "M"},
          {"--resolution", &resolution_, "The map's cell size in metres", "M"},
          {"--coverage", &coverage_,
           "How much of the visible free space the robot must see, as a share such as 0.95", "C"},
          {"--sensor", &sensor_, "The sensor plugin, such as ideal or lidar", "TYPE"},
          {"--tolerance", &tolerance_,
           "Metres by which a recorded path may enter a wall before that is a collision", "M"},
          {"--set", &settings_, "Override a config key, such as sensor.rays=90; may be repeated",
           "KEY=VALUE"}};
}

std::vector<ConfigNode> ScenarioArguments::settings() const {
  std::vector<ConfigNode> nodes(settings_.size());
  std::ranges::transform(settings_, nodes.begin(), setting_argument);
  return nodes;
}

ConfigNode ScenarioArguments::scenario() const { return with_flags(read_world(world_)); }

ConfigNode ScenarioArguments::with_flags(ConfigNode config) const {
  config = scenario_part(std::move(config));
  const auto apply = [&](const char* flag, const char* key,
                         const std::optional<std::string>& value) {
    if (value) {
      merge_at(config, key, ConfigNode::string(*value, {flag}));
    }
  };
  apply("--sensor", "sensor.type", sensor_);
  apply("--range", "sensor.range", range_);
  apply("--radius", "robot.radius", radius_);
  apply("--resolution", "resolution", resolution_);
  apply("--coverage", "coverage", coverage_);
  apply("--tolerance", "collision_tolerance", tolerance_);
  if (start_) {
    config.set("start", start_node(*start_));
  }

  for (const ConfigNode& setting : settings()) {
    if (!study::is_method_key(setting.key)) {
      merge_at(config, setting.key, setting);
    }
  }
  config.expect_keys(study::run_keys());
  return config;
}

ConfigNode ScenarioArguments::saved_run() const {
  ConfigNode config = read_world(world_);
  ConfigNode saved = take_method(config);
  if (const ConfigNode* seed = config.find("seed")) {
    saved.set("seed", *seed);
  }
  return saved;
}

std::vector<ConfigNode> ScenarioArguments::method_settings() const {
  std::vector<ConfigNode> nodes = settings();
  std::erase_if(nodes,
                [](const ConfigNode& setting) { return !study::is_method_key(setting.key); });
  return nodes;
}

ConfigNode ScenarioArguments::with_method_settings(ConfigNode method) const {
  for (const ConfigNode& setting : method_settings()) {
    merge_at(method, setting.key, setting);
  }
  return method;
}

std::uint64_t saved_seed(const ConfigNode& saved) {
  const ConfigNode* seed = saved.find("seed");
  return seed == nullptr
             ? 0
             : integer_argument(seed->where.text() + ": seed", seed->as_string(), 0, kLargestSeed);
}

void print_defaults(const Scenario& scenario) {
  if (!scenario.defaults.empty()) {
    const std::string list = fmt::to_string(fmt::join(scenario.defaults, ", "));
    fmt::print(stderr, "defaults: {}\n", printable(list));
  }
}

}  // namespace ippkit::cli
