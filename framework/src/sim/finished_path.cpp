#include "sim/finished_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "score/collisions.hpp"
#include "sim/defaults.hpp"
#include "sim/path_scans.hpp"

namespace ippkit {
namespace {

constexpr double kWholePath = std::numeric_limits<double>::infinity();

RecordedPath in_grid_frame(const Map& map, RecordedPath path) {
  for (PathRow& row : path.rows) {
    row.point = map.to_grid_frame(row.point);
    if (row.heading) {
      *row.heading -= map.yaw;
    }
  }
  return path;
}

// Ends the path after `budget` metres. False if it is shorter.
bool cut_at(double budget, double least_move, std::vector<PathRow>& rows) {
  double left = budget;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const PathRow& from = rows[i - 1];
    const double length = distance(from.point, rows[i].point);
    if (length > left + least_move) {
      const double share = std::max(left, 0.0) / length;
      rows[i] = {.point = from.point + (rows[i].point - from.point) * share,
                 .time = std::lerp(from.time, rows[i].time, share)};
      rows.resize(i + 1);
      return true;
    }
    left -= length;
  }
  return left < least_move;
}

RecordedPath driven_by(const Scenario& scenario, const Path& route) {
  RecordedPath path = RecordedPath::through(route);
  path.has_times = true;
  double heading = scenario.heading;
  for (std::size_t i = 1; i < route.size(); ++i) {
    const Point leg = route[i] - route[i - 1];
    const double turn =
        leg == Point{} ? 0 : std::remainder(angle_of(leg) - heading, 2 * std::numbers::pi);
    heading += turn;
    path.rows[i].time = path.rows[i - 1].time + std::abs(turn) / scenario.robot.turn_rate() +
                        norm(leg) / scenario.robot.drive_speed();
  }
  return path;
}

Mapping mapping_for(const Scenario& scenario, const MappingOptions& options) {
  ConfigNode method = ConfigNode::map(options.method.where);
  method.set("mapper", with_default_type(options.method, "mapper"));
  return {scenario, method, options.seed, nullptr};
}

// The scorer has been told what the path mapped.
RunResult score_rows(const RecordedPath& path, Scorer& scorer) {
  RunResult result;
  const CoverageMeter& meter = scorer.meter();
  for (const PathRow& row : path.rows) {
    scorer.add(row);
    if (!result.path.empty()) {
      result.progress.push_back({meter.distance(), scorer.coverage_at(meter.distance()),
                                 CellCounts::in_sight(meter.seen_cells())});
    }
    result.path.push_back(row.point);
    if (path.has_times) {
      result.path_time.push_back(row.time);
    }
  }
  result.score = scorer.score();
  result.status = result.score.distance_to_target ? Status::target_reached : Status::done;
  result.steps = result.progress.size();
  result.unseen = meter.unseen();
  count_cells_in_sight(result);
  result.path_step.resize(result.path.size());
  std::iota(result.path_step.begin(), result.path_step.end(), 0);
  return result;
}

std::string collision_text(const Scenario& scenario, const Collision& collision) {
  const Point point = scenario.map.to_map_frame(collision.point);
  return fmt::format(
      "the path collides after {:.2f} m, at {:.2f},{:.2f}, with a tolerance of {} m; nothing "
      "beyond that counts",
      collision.distance, point.x, point.y, scenario.mission.collision_tolerance);
}

}  // namespace

RunResult measure_recording(const Scenario& scenario, const RecordedPath& recorded,
                            const MappingOptions& options) {
  if (!recorded.heading_fault.empty() && !scenario.sensor.sees_all_round()) {
    throw InputError(recorded.heading_fault);
  }
  const Mission& mission = scenario.mission;
  RecordedPath path = in_grid_frame(scenario.map, recorded);
  const bool is_spent =
      mission.distance_budget > 0 &&
      cut_at(mission.distance_budget, least_move(scenario.map.grid.lattice()), path.rows);
  const Path points = path.points();
  if (!path.has_headings() && length(points) == 0) {
    path.rows.front().heading = scenario.heading;
  }
  const Collisions collisions =
      find_collisions(scenario.world.map, points, mission.collision_tolerance);
  const double counted = collisions.first ? collisions.first->distance : kWholePath;

  ScoreRules rules = scenario.score_rules();
  rules.has_headings = path.has_headings();
  rules.has_times = path.has_times;
  Scorer scorer(scenario.world, rules);
  scorer.stop_looking_after(counted);
  Mapping mapping = mapping_for(scenario, options);
  scan_along(scenario, path, {.most_distance = counted}, mapping, scorer);
  RunResult result = score_rows(path, scorer);
  result.score.collisions = collisions.segments;
  if (collisions.first) {
    result.reason = collision_text(scenario, *collisions.first);
  }
  if (result.status == Status::done && (collisions.first || is_spent)) {
    result.status = collisions.first ? Status::collided : Status::distance_budget;
  }
  take_measures(scenario, result);
  return result;
}

RunResult measure_route(const Scenario& scenario, const Path& route, std::uint64_t seed) {
  const RecordedPath path = driven_by(scenario, route);
  Scorer scorer(scenario.world,
                {.has_times = true, .distance_budget = scenario.mission.distance_budget});
  Mapping mapping = mapping_for(scenario, {.seed = seed});
  const std::optional<Collision> collision = find_collisions(scenario.world.map, route, 0).first;
  scan_along(scenario, path, {collision ? collision->distance : kWholePath, true}, mapping, scorer);
  RunResult result = score_rows(path, scorer);
  take_measures(scenario, result);
  return result;
}

}  // namespace ippkit
