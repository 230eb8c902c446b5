#include "sim/path_csv.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "ippkit/toolbox/sparse_sensor.hpp"

namespace ippkit {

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
