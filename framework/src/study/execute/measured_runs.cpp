#include "study/execute/measured_runs.hpp"

#include <fmt/core.h>

#include "score/collisions.hpp"
#include "sim/finished_path.hpp"

namespace ippkit::study {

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
  RunResult result = measure_route(scenario, setup.route, seed);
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
