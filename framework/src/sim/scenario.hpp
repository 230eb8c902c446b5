#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/config_node.hpp"
#include "ippkit/known_world.hpp"
#include "ippkit/scan.hpp"
#include "score/scorer.hpp"
#include "sim/robot.hpp"
#include "world/map.hpp"

namespace ippkit {

/// When an explorer's run ends, and what is counted along the way.
struct Mission {
  bool stop_at_target = true;
  double time = 0;  ///< Seconds; 0 is no limit.
  int stall_steps = 100;
  double equivalent_range = 0;        ///< Metres; 0 is the sensor's range.
  double distance_budget = 0;         ///< Metres; 0 is none.
  std::string coverage_of = "sight";  ///< Or "map".
  double collision_tolerance = 0;     ///< Metres by which a recorded path may overlap a wall.
};

/// The world and the robot: loaded, checked, and the same for every run on them.
struct Scenario {
  Map map;
  KnownWorld world;  ///< In the grid frame, as is `heading`.
  Point start;       ///< As given, in the map's frame.
  double heading = 0;
  RobotModel robot;
  SensorSpec sensor;
  Mission mission;
  ConfigNode config;                         ///< Fully resolved.
  std::vector<std::filesystem::path> files;  ///< The sensor's library and file parameters.
  /// Which of start, range, radius and the like were not given, as "key value" each.
  std::vector<std::string> defaults;

  [[nodiscard]] RobotSpec robot_spec() const;
  /// The rules for a path that has headings and times.
  [[nodiscard]] ScoreRules score_rules() const;
};

/// Every top-level key of a scenario.
const std::vector<std::string>& scenario_keys();

/// The file of a scenario such as "paper-rooms" or "standard/maze-1", if one of that name is
/// shipped.
std::optional<std::filesystem::path> shipped_scenario(const std::string& name);

/// The unresolved scenario that WORLD names: a scenario file, a bare map, a saved result.json or,
/// if there is no such file, a shipped scenario. A saved run's method keys and `seed` are kept, for
/// the caller to take out.
ConfigNode read_world(const std::filesystem::path& file);

/// The value of a scenario's key `start`.
ConfigNode start_value(Point start, const Location& where = {});

/// Loads the map, checks everything and fills in the defaults. Throws InputError.
std::shared_ptr<const Scenario> load_scenario(const ConfigNode& config);

}  // namespace ippkit
