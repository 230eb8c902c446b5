#include "sim/scenario.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "io/limits.hpp"
#include "ippkit/roles/sensor.hpp"
#include "plugin/composer.hpp"
#include "plugin/installation.hpp"
#include "sim/defaults.hpp"
#include "sim/evidence.hpp"
#include "world/start.hpp"

namespace ippkit {
namespace {

constexpr double kDefaultRange = 3.5;  // Metres.
// On a coarse map the default grows, so that the robot still sees past the cells next to it.
constexpr double kLeastDefaultRangeCells = 5;

// The scenario's plain settings. Other keys are read by what they configure.
struct Settings {
  double heading = 0;
  double coverage = 0.99;
  Mission mission;

  void declare(Parameters& parameters) {
    constexpr double kTurn = 2 * std::numbers::pi;
    parameters.add(
        "heading", heading,
        {.help = "Where the robot faces at the start", .unit = "rad", .min = -kTurn, .max = kTurn});
    parameters.add("coverage", coverage,
                   {.help = "The share of the target cells to see", .min = 0.001, .max = 1});
    parameters.add("stop_at_target", mission.stop_at_target,
                   {.help = "End an explorer's run once it reaches the coverage"});
    parameters.add(
        "mission_time", mission.time,
        {.help = "End an explorer's run after this long; 0 is never", .unit = "s", .min = 0});
    parameters.add("stall_steps", mission.stall_steps,
                   {.help = "Steps without progress that count as a stall", .min = 1, .max = 1e9});
    parameters.add(
        "equivalent_range", mission.equivalent_range,
        {.help = "The range for equivalent cells; 0 is the sensor's", .unit = "m", .min = 0});
    parameters.add("distance_budget", mission.distance_budget,
                   {.help = "End a run after this distance; 0 is never", .unit = "m", .min = 0});
    parameters.add(
        "coverage_of", mission.coverage_of,
        {.help = "Whether coverage counts the cells in sight, or those in the robot's map",
         .choices = {"sight", "map"}});
    parameters.add("collision_tolerance", mission.collision_tolerance,
                   {.help = "How far a recorded path may overlap a wall", .unit = "m", .min = 0});
  }
};

const std::vector<std::string>& setting_keys() {
  static const std::vector<std::string> keys{
      "heading",          "coverage",        "stop_at_target", "mission_time",       "stall_steps",
      "equivalent_range", "distance_budget", "coverage_of",    "collision_tolerance"};
  return keys;
}

void check_cells(const ConfigNode& node, double metres, double resolution,
                 double limit = limits::kRangeCells) {
  if (metres / resolution > limit) {
    node.refuse(fmt::format("{} m is {:.0f} cells of {} m; the limit is {} cells", metres,
                            metres / resolution, resolution, limit));
  }
}

ConfigNode read_sensor(const ConfigNode& config, Scenario& scenario) {
  const double resolution = scenario.map.grid.lattice().resolution;
  ConfigNode sensor = with_default_type(config, "sensor");
  if (sensor.kind == ConfigNode::Kind::map && sensor.find("range") == nullptr) {
    const double range = std::max(kDefaultRange, kLeastDefaultRangeCells * resolution);
    sensor.set("range", ConfigNode::number(range, config.where));
    scenario.defaults.push_back(fmt::format("range {} m", range));
  }
  Composer composer;
  scenario.sensor = composer.build<Sensor>(sensor)->spec();
  scenario.files = composer.files();
  const ConfigNode& range = *sensor.find("range");
  if (!(scenario.sensor.range > 0) || !(scenario.sensor.noise >= 0)) {
    range.refuse("the sensor must have a positive range, and no negative noise");
  }
  check_cells(range, scenario.sensor.range + kNoiseReach * scenario.sensor.noise, resolution);

  const ConfigNode* given = config.find("sensor");
  if (given == nullptr ||
      (given->kind == ConfigNode::Kind::map && given->find("type") == nullptr)) {
    scenario.defaults.push_back("sensor " + sensor.find("type")->text);
  }
  return sensor;
}

ConfigNode read_robot(const ConfigNode& config, Scenario& scenario) {
  const ConfigNode* given = config.find("robot");
  ConfigNode robot = given != nullptr ? *given : ConfigNode::map(config.where);
  if (robot.find("radius") == nullptr) {
    scenario.defaults.push_back(fmt::format("radius {} m", scenario.robot.radius));
  }
  Composer().read(robot, "robot",
                  [&](Parameters& parameters) { scenario.robot.declare(parameters); });
  check_cells(*robot.find("radius"), scenario.robot.radius, scenario.map.grid.lattice().resolution);
  return robot;
}

// To step to the next centre, an explorer must know every cell under the robot there: up to a cell
// and half a diagonal beyond its radius.
void warn_if_short_sighted(const Scenario& scenario, const Location& where) {
  const double resolution = scenario.map.grid.lattice().resolution;
  const double needed = scenario.robot.radius + (1 + std::numbers::sqrt2 / 2) * resolution;
  if (scenario.robot.radius > resolution / 2 && scenario.sensor.range < needed) {
    warn(
        fmt::format("{}: with a range under {:.2f} m, an explorer of this radius may not see "
                    "enough cells to move; raise the range or use finer cells",
                    where.text(), needed));
  }
}

Point read_start(const ConfigNode& config, const DriveMap& drive_map, Scenario& scenario) {
  const ConfigNode* given = config.find("start");
  if (given == nullptr) {
    const Point start = default_start(scenario.map, drive_map, config.find("map")->where);
    scenario.defaults.push_back(fmt::format("start {},{}", start.x, start.y));
    return start;
  }
  if (given->kind != ConfigNode::Kind::list || given->items.size() != 2) {
    given->refuse("expected two numbers, x and y in metres");
  }
  std::array<double, 2> start{};
  ConfigNode holder = ConfigNode::map(given->where);
  holder.set("start", *given);
  Composer().read(holder, "", [&](Parameters& parameters) {
    parameters.add(
        "start", start,
        {.unit = "m", .min = -limits::kCoordinateMetres, .max = limits::kCoordinateMetres});
  });
  check_start(scenario.map, drive_map, {start[0], start[1]}, given->where);
  return {start[0], start[1]};
}

}  // namespace

RobotSpec Scenario::robot_spec() const {
  return {robot.radius, robot.drive_speed() * robot.sampling_time, sensor};
}

ScoreRules Scenario::score_rules() const {
  return {.field_of_view = sensor.field_of_view,
          .has_headings = true,
          .has_times = true,
          .counts_mapped = mission.coverage_of == "map",
          .distance_budget = mission.distance_budget};
}

const std::vector<std::string>& scenario_keys() {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> all = map_keys();
    all.insert(all.end(), {"start", "robot", "sensor"});
    all.insert(all.end(), setting_keys().begin(), setting_keys().end());
    return all;
  }();
  return keys;
}

std::optional<std::filesystem::path> shipped_scenario(const std::string& name) {
  std::filesystem::path file = data_folder() / "maps" / (name + ".yaml");
  std::error_code ignored;
  if (name.starts_with('/') || name.starts_with('.') ||
      !std::filesystem::is_regular_file(file, ignored)) {
    return std::nullopt;
  }
  return file;
}

ConfigNode read_world(const std::filesystem::path& file) {
  if (std::error_code ignored; !std::filesystem::exists(file, ignored)) {
    if (const auto shipped = shipped_scenario(file)) {
      return read_config(*shipped);
    }
  }
  if (!is_map_file(file)) {
    return read_config(file);
  }
  ConfigNode config = ConfigNode::map({file});
  config.set("map", ConfigNode::string(file, {file}));
  return config;
}

ConfigNode start_value(Point start, const Location& where) {
  return ConfigNode::list({ConfigNode::number(start.x, where), ConfigNode::number(start.y, where)},
                          where);
}

std::shared_ptr<const Scenario> load_scenario(const ConfigNode& config) {
  config.expect_keys(scenario_keys());
  if (config.find("map") == nullptr) {
    config.refuse("a scenario needs a 'map'");
  }
  Settings settings;
  ConfigNode plain = config;
  std::erase_if(plain.items, [](const ConfigNode& entry) {
    return std::ranges::count(setting_keys(), entry.key) == 0;
  });
  Composer().read(plain, "", [&](Parameters& parameters) { settings.declare(parameters); });

  const auto scenario = std::make_shared<Scenario>();
  LoadedMap loaded = load_map(config);
  scenario->map = std::move(loaded.map);
  const double resolution = scenario->map.grid.lattice().resolution;
  if (config.find("resolution") == nullptr) {
    scenario->defaults.push_back(fmt::format("resolution {} m", resolution));
  }
  check_cells(*plain.find("equivalent_range"), settings.mission.equivalent_range, resolution);
  check_cells(*plain.find("collision_tolerance"), settings.mission.collision_tolerance, resolution,
              limits::kToleranceCells);
  const ConfigNode robot = read_robot(config, *scenario);
  const ConfigNode sensor = read_sensor(config, *scenario);
  warn_if_short_sighted(*scenario, sensor.find("range")->where);
  DriveMap drive_map(scenario->map.grid.free(), scenario->robot.radius);
  scenario->start = read_start(config, drive_map, *scenario);
  if (config.find("coverage") == nullptr) {
    scenario->defaults.push_back(fmt::format("coverage {}", settings.coverage));
  }

  scenario->heading = settings.heading - scenario->map.yaw;
  scenario->mission = settings.mission;
  scenario->world = survey(std::move(drive_map), scenario->map.to_grid_frame(scenario->start),
                           scenario->sensor.range, settings.coverage);

  scenario->config = std::move(loaded.config);
  scenario->config.set("start", start_value(scenario->start));
  scenario->config.set("robot", robot);
  scenario->config.set("sensor", sensor);
  merge(scenario->config, plain);
  return scenario;
}

}  // namespace ippkit
