#include "sim/result_file.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/text.hpp"
#include "ippkit/toolbox/sparse_sensor.hpp"
#include "plugin/locations.hpp"

namespace ippkit {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(std::optional<double> value) { return value ? Json(*value) : Json(); }

}  // namespace

Json score_json(const RunResult& result) {
  const Score& score = result.score;
  Json json;
  json["distance_m"] = score.distance;
  json["coverage"] = score.coverage;
  json["distance_to_target_m"] = or_null(score.distance_to_target);
  json["distance_to_90_m"] = or_null(score.distance_to_90);
  json["distance_to_95_m"] = or_null(score.distance_to_95);
  json["collisions"] = score.collisions;
  json["seen_cells"] = score.seen_cells;
  json["target_cells"] = score.target_cells;
  json["mapped_share"] = or_null(result.mapped_share);
  json["time_to_target_s"] = or_null(score.time_to_target);
  json["coverage_at_budget"] = or_null(score.coverage_at_budget);
  json["coverage_area"] = or_null(score.coverage_area);
  json["scoring"] = kScoringRules;
  return json;
}

Json result_json(const RunResult& result, const ConfigNode& config) {
  Json json;
  json["format"] = kResultFormat;
  json["ippkit_version"] = version();
  json["status"] = status_name(result.status);
  json["reason"] = result.reason;
  json["given_truth"] = result.given_truth;
  json.update(score_json(result));
  if (result.lower_bound) {
    json["lower_bound_m"] = *result.lower_bound;
  }
  json["steps"] = result.steps;
  json["contacts"] = result.contacts;
  json["identified_cells"] = result.identified_cells;
  json["falsely_identified_cells"] = result.falsely_identified_cells;
  json["equivalent_cells"] = result.equivalent_cells;
  if (result.accuracy) {
    json["map_accuracy"]["known"] = result.accuracy->known;
    json["map_accuracy"]["false_free"] = result.accuracy->false_free;
    json["map_accuracy"]["false_occupied"] = result.accuracy->false_occupied;
  }
  json["planning_time_s"] = result.planning_time;
  json["total_time_s"] = result.total_time;
  json["config"] = Json::parse(json_text(config), nullptr, false);
  if (json["config"].is_discarded()) {
    refuse(config.where, "the config holds a name that is not UTF-8, so it cannot be saved");
  }
  return json;
}

std::string path_csv(const RunResult& result, const Scenario& scenario) {
  std::string csv = "x,y,step,distance_m,heading,time_s\n";
  // To a sensor that sees all round every vertex is a viewpoint, so its table has no empty cell.
  const bool heads_every_row = scenario.sensor.sees_all_round() || result.scans.empty();
  // Turns on the spot add nothing to a dense sensor that sees all round: it gets a row a vertex.
  const bool lists_turns =
      !scenario.sensor.sees_all_round() ||
      scans_to_fill_gaps(scenario.robot_spec(), scenario.map.grid.lattice().resolution) > 1;
  double driven = 0;
  std::size_t scan = 0;
  for (std::size_t i = 0; i < result.path.size(); ++i) {
    const Point vertex = result.path[i];
    const Point way = i == 0 ? Point{} : vertex - result.path[i - 1];
    driven += norm(way);
    const Point point =
        vertex == scenario.world.start ? scenario.start : scenario.map.to_map_frame(vertex);
    const auto add_row = [&](std::size_t step, std::optional<double> heading, double time) {
      csv += fmt::format("{},{},{},{:.6f},{},{}\n", point.x, point.y, step, driven,
                         heading ? number_text(*heading + scenario.map.yaw) : "", time);
    };
    const std::size_t first_scan = scan;
    for (; scan < result.scans.size() && result.scans[scan].vertex == i; ++scan) {
      if (scan == first_scan || lists_turns) {
        add_row(scan, result.scans[scan].pose.heading, result.scans[scan].time);
      }
    }
    if (scan == first_scan) {
      const double bearing = i == 0 ? scenario.heading : angle_of(way);
      add_row(result.path_step.at(i), heads_every_row ? std::optional(bearing) : std::nullopt,
              result.path_time.at(i));
    }
  }
  return csv;
}

}  // namespace ippkit
