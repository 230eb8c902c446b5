#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numbers>

#include "commands.hpp"
#include "io/json_dump.hpp"
#include "scenario_arguments.hpp"
#include "sim/finished_path.hpp"
#include "sim/result_file.hpp"
#include "world/bag_file.hpp"
#include "world/path/options.hpp"
#include "world/recorded_path.hpp"
#include "world/start.hpp"

namespace ippkit::cli {
namespace {

std::shared_ptr<const Scenario> starting_at(ConfigNode config, Point start, const Location& file) {
  config.set("start", start_value(start, file));
  return load_scenario(config);
}

// With no start given, the targets are those of the path's first point at which the robot fits.
std::shared_ptr<const Scenario> scenario_for(const ConfigNode& config, const Path& path,
                                             const Location& file) {
  if (config.find("start") != nullptr) {
    return load_scenario(config);
  }
  try {
    return starting_at(config, path.front(), file);
  } catch (const StartError& error) {
    const auto anywhere = load_scenario(config);
    const auto valid = std::ranges::find_if(path, [&](Point point) {
      return anywhere->world.map.fits(anywhere->map.to_grid_frame(point));
    });
    if (valid == path.end()) {
      throw InputError(fmt::format(
          "{}. The robot fits at no point of this path: is it in metres, in the map's frame?",
          error.what()));
    }
    return starting_at(config, *valid, file);
  }
}

void warn_of_first_point(const Scenario& scenario, Point first, const Location& file) {
  const bool fits = scenario.world.map.fits(scenario.map.to_grid_frame(first));
  if (!fits || distance(first, scenario.start) > scenario.map.grid.lattice().resolution) {
    warn(
        fmt::format("{}: the path begins at {},{}, {}. It is scored against the targets "
                    "of the start {},{}",
                    file.text(), first.x, first.y,
                    fits ? fmt::format("{:.3g} m from the start", distance(first, scenario.start))
                         : "where the robot is in a wall or off the map",
                    scenario.start.x, scenario.start.y));
  }
}

void warn_of_odd_headings(const RecordedPath& path, const Location& file) {
  const auto jumps = [](const PathRow& before, const PathRow& after) {
    return before.heading && after.heading &&
           std::abs(*after.heading - *before.heading) > 4 * std::numbers::pi;
  };
  if (std::ranges::adjacent_find(path.rows, jumps) != path.rows.end()) {
    warn(file.text() +
         ": the headings are read as radians, but look like degrees; if they are, "
         "use --columns heading_deg=NAME");
  }
  const std::optional<double> first = path.rows.front().heading;
  if (first && path.rows.size() > 2 &&
      std::ranges::all_of(path.rows, [&](const PathRow& row) { return row.heading == first; })) {
    warn(file.text() +
         ": every row has the same heading; if headings were not recorded, leave "
         "those columns out, and the sensor faces along the path");
  }
}

void print_text(const Scenario& scenario, const RecordedPath& path, const RunResult& result) {
  const Score& score = result.score;
  const auto metres = [](std::optional<double> value) {
    return value ? fmt::format("{:.2f} m", *value) : "never reached";
  };
  fmt::print("distance            {:.2f} m\n", score.distance);
  if (scenario.score_rules().counts_mapped) {
    fmt::print("coverage            {:.4f} (mapped, of {} target cells)\n", score.coverage,
               score.target_cells);
  } else {
    fmt::print("coverage            {:.4f} ({} of {} target cells)\n", score.coverage,
               score.seen_cells, score.target_cells);
  }
  fmt::print("mapped share        {:.4f}\n", score.mapped_share);
  fmt::print("distance to target  {} (coverage {})\n", metres(score.distance_to_target),
             scenario.world.coverage);
  fmt::print("distance to 0.95    {}\n", metres(score.distance_to_95));
  fmt::print("distance to 0.90    {}\n", metres(score.distance_to_90));
  if (score.time_to_target) {
    fmt::print("time to target      {:.1f} s\n", *score.time_to_target);
  }
  if (score.coverage_at_budget && score.coverage_area) {
    fmt::print("coverage at budget  {:.4f} after {} m, and {:.4f} on average\n",
               *score.coverage_at_budget, scenario.mission.distance_budget, *score.coverage_area);
  }
  for (const RunMeasure& measure : run_measures()) {
    if (const auto value = result.measures[measure.name]; value && measure.in_summary) {
      fmt::print("{:<19} {:g}\n", measure.name, *value);
    }
  }
  fmt::print("collisions          {}\n", score.collisions);
  fmt::print("tolerance           {} m\n", scenario.mission.collision_tolerance);
  fmt::print("columns             {}\n", reading_text(path.reading));
  if (!scenario.sensor.sees_all_round()) {
    fmt::print("field of view       {:.0f} degrees, {}\n",
               scenario.sensor.field_of_view * 180 / std::numbers::pi,
               path.has_headings() ? "from each row that has a heading" : "facing along the path");
  }
}

class ScoreCommand : public Command {
 public:
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = world_.arguments();
    all.push_back({"--path", &path_,
                   "The recorded poses: CSV, TUM, KITTI or a ROS topic echoed as CSV (required)",
                   "FILE"});
    all.push_back({"--columns", &columns_,
                   "Which columns to read, by name or by number from 1: "
                   "x=NAME,y=NAME[,heading=NAME][,time=NAME]",
                   "ROLES"});
    all.push_back({"--frame", &frame_,
                   "The frame or robot whose poses to read, if the file holds several", "NAME"});
    all.push_back(
        {"--thin", &thin_,
         "Take out jitter: count no move until the robot has got this many metres away (default 0)",
         "M"});
    all.push_back({"--json", &json_, "Print JSON in place of text"});
    return all;
  }

  int run() override {
    refuse_bag(world_.world(), "--map map.yaml --out path.csv");
    if (path_.empty()) {
      throw InputError("--path is required (see --help)");
    }
    const ConfigNode config = world_.scenario();
    const RecordedPath path = read_recorded_path(path_, path_options());
    const auto scenario = scenario_for(config, path.points(), {path_});
    const RunResult result = measure_recording(*scenario, path, mapping_options());
    print_defaults(*scenario);
    warn_of_first_point(*scenario, path.rows.front().point, {path_});
    if (!scenario->sensor.sees_all_round()) {
      warn_of_odd_headings(path, {path_});
    }
    if (!result.reason.empty()) {
      warn(fmt::format("{}: {}. A larger --tolerance allows a graze, but no way through a wall",
                       printable(path_), result.reason));
    }
    if (const std::string shortfall = mapping_shortfall(result.score); !shortfall.empty()) {
      warn(shortfall);
    }
    if (json_) {
      nlohmann::ordered_json json{{"format", kResultFormat}};
      json.update(score_json(result));
      json["status"] = status_name(result.status);
      json["reason"] = result.reason;
      json["collision_tolerance_m"] = scenario->mission.collision_tolerance;
      json["path_reading"] = reading_json(path.reading);
      fmt::print("{}\n", dump_json(json, 2));
    } else {
      print_text(*scenario, path, result);
    }
    return 0;
  }

 private:
  [[nodiscard]] PathOptions path_options() const {
    ConfigNode keys = ConfigNode::map();
    for (const auto& [key, value] :
         {std::pair{"columns", columns_}, std::pair{"frame", frame_}, std::pair{"thin", thin_}}) {
      if (value) {
        keys.set(key, ConfigNode::string(*value, {fmt::format("--{}", key)}));
      }
    }
    return parse_path_options(keys);
  }

  // With a saved run as the world, its mapper and seed make its own map again.
  [[nodiscard]] MappingOptions mapping_options() const {
    const ConfigNode method = world_.with_method_settings(world_.saved_run());
    return {method, saved_seed(method)};
  }

  ScenarioArguments world_;
  std::string path_;
  std::optional<std::string> columns_, frame_, thin_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> score_command() { return std::make_unique<ScoreCommand>(); }

}  // namespace ippkit::cli
