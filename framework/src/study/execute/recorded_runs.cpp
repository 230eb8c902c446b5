#include "study/execute/recorded_runs.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "io/yaml.hpp"
#include "score/collisions.hpp"
#include "sim/recording.hpp"
#include "world/path/options.hpp"

namespace ippkit::study {

RecordedPath check_recording(const std::filesystem::path& file, const PathOptions& options) {
  try {
    return read_recorded_path(file, options);
  } catch (const InputError& error) {
    const std::string message = error.what();
    for (const char* key : {"columns", "frame"}) {
      if (message.find(fmt::format("--{}", key)) != std::string::npos) {
        throw InputError(
            fmt::format("{}. In a study, --{} is the key '{}' beside 'paths'", message, key, key));
      }
    }
    throw;
  }
}

MethodSetup recording_setup(const std::filesystem::path& file, const PathOptions& options,
                            const PathReading& reading) {
  MethodSetup setup;
  setup.path_file = file;
  setup.path_options = path_options_text(options);
  setup.path_reading =
      reading_json(reading).dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  setup.content = setup.version = recording_fingerprint(setup);
  return setup;
}

std::string recording_fingerprint(const MethodSetup& setup) {
  const std::string content = file_fingerprint(setup.path_file);
  return setup.path_options.empty() ? content : fingerprint(content + setup.path_options);
}

RecordedPath read_recording(const MethodSetup& setup) {
  return read_recorded_path(
      setup.path_file, parse_path_options(parse_yaml(setup.path_options, {"the study's plan"})));
}

bool begins_at_start(const Scenario& scenario, const RecordedPath& path) {
  constexpr double kRounding = 1e-6;
  return distance(scenario.start, path.rows.front().point) <= kRounding;
}

RunResult measure_from_start(const Scenario& scenario, RecordedPath path, std::uint64_t seed) {
  const Point first = path.rows.front().point;
  const double gap = distance(scenario.start, first);
  if (begins_at_start(scenario, path)) {
    return measure_recording(scenario, path, {.seed = seed});
  }
  const std::string away =
      fmt::format("the path begins at {:g},{:g}, {:.3g} m from the start", first.x, first.y, gap);
  const Path way{scenario.world.start, scenario.map.to_grid_frame(first)};
  if (find_collisions(scenario.world.map, way, scenario.mission.collision_tolerance).first) {
    RunResult result =
        measure_recording(scenario, RecordedPath::through({&scenario.start, 1}), {.seed = seed});
    result.status = Status::failed;
    result.reason = away + ", and the straight way there is blocked; set the scenario's 'start'";
    return result;
  }
  for (PathRow& row : path.rows) {
    row.time += path.has_times ? gap / scenario.robot.drive_speed() : 0;
  }
  path.rows.insert(path.rows.begin(), {scenario.start});
  RunResult result = measure_recording(scenario, path, {.seed = seed});
  result.reason += (result.reason.empty() ? "" : "; ") + away + ", so the way there is added";
  return result;
}

RunResult measure_stored_route(const Scenario& scenario, const MethodSetup& setup,
                               std::uint64_t seed) {
  RunResult result = measure_path(scenario, setup.route, seed);
  result.reason = "a stored route";
  const std::optional<double> reached = result.score.distance_to_target;
  if (setup.route.front() != scenario.world.start || result.score.collisions > 0 || !reached ||
      setup.lower_bound.value_or(0) > *reached + 1e-6) {
    result.status = Status::failed;
    result.reason = "the stored route or its bound does not hold in this world; use --rerun";
  } else {
    result.lower_bound = setup.lower_bound;
  }
  return result;
}

}  // namespace ippkit::study
