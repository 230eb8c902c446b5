#include "sim/path_scans.hpp"

#include <cmath>
#include <numbers>
#include <optional>

#include "ippkit/toolbox/sight.hpp"

namespace ippkit {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;
// A share by which the rows of a run's own path may miss a whole step or sampling time.
constexpr double kRounding = 1e-6;

// A pose on the path, with the metres and seconds until there.
struct Station {
  Pose pose;
  double distance = 0;
  double time = 0;
};

class PathScanner {
 public:
  PathScanner(const Scenario& scenario, const ScanSchedule& schedule, Mapping& mapping,
              Scorer& scorer)
      : scenario_(&scenario),
        schedule_(schedule),
        step_(scenario.robot_spec().step_length * (1 + kRounding)),
        mapping_(&mapping),
        scorer_(&scorer) {}

  // Scans between two rows that are more than a step apart.
  void fill_in(const Station& from, const Station& to) {
    const double parts = std::ceil((to.distance - from.distance) / step_);
    const Point way = to.pose.position - from.pose.position;
    for (double part = 1; part < parts; ++part) {
      const double share = part / parts;
      const double distance = std::lerp(from.distance, to.distance, share);
      if (distance > schedule_.most_distance) {
        return;
      }
      scan({{from.pose.position + way * share, angle_of(way)},
            distance,
            std::lerp(from.time, to.time, share)});
    }
  }

  // Recordings have many rows a second. A row gets a scan if the last one is a sampling time ago,
  // would be more than a step behind by the next row, or faced elsewhere.
  void offer(const Station& row, double next_distance) {
    const SensorSpec& sensor = scenario_->sensor;
    const auto has_turned = [&] {
      const double turn = std::remainder(row.pose.heading - last_.pose.heading, kFullTurn);
      return !sensor.sees_all_round() && std::abs(turn) >= sensor.field_of_view / 4;
    };
    if (next_distance - last_.distance > step_ || has_turned() ||
        row.time - last_.time >= scenario_->robot.sampling_time * (1 - kRounding)) {
      scan(row);
    }
  }

 private:
  void scan(const Station& at) {
    const Point position = at.pose.position;
    if (at.distance > schedule_.most_distance ||
        !line_of_sight(scenario_->map.grid.free(), position, position)) {
      return;
    }
    const SensorSpec& sensor = scenario_->sensor;
    const int looks = schedule_.turns_all_round && !sensor.sees_all_round()
                          ? static_cast<int>(std::ceil(kFullTurn / sensor.field_of_view))
                          : 1;
    for (int look = 0; look < looks; ++look) {
      mapping_->scan({position, at.pose.heading + kFullTurn * look / looks});
    }
    scorer_->note_mapped(mapping_->mapped_cells(), at.distance, at.time);
    last_ = at;
  }

  const Scenario* scenario_;
  ScanSchedule schedule_;
  double step_;
  Mapping* mapping_;
  Scorer* scorer_;
  Station last_{.pose = {}, .time = -std::numeric_limits<double>::infinity()};
};

// The direction of the path's first move.
std::optional<double> first_bearing(const std::vector<PathRow>& rows) {
  for (const PathRow& row : rows) {
    if (row.point != rows.front().point) {
      return angle_of(row.point - rows.front().point);
    }
  }
  return std::nullopt;
}

}  // namespace

void scan_along(const Scenario& scenario, const RecordedPath& path, const ScanSchedule& schedule,
                Mapping& mapping, Scorer& scorer) {
  const std::vector<PathRow>& rows = path.rows;
  const bool has_headings = path.has_headings();
  PathScanner scanner(scenario, schedule, mapping, scorer);
  Station here{{rows.front().point, first_bearing(rows).value_or(scenario.heading)}};
  for (std::size_t i = 0; i < rows.size() && here.distance <= schedule.most_distance; ++i) {
    const Station before = here;
    const Point way = rows[i].point - before.pose.position;
    const double bearing = way == Point{} ? before.pose.heading : angle_of(way);
    here = {{rows[i].point, rows[i].heading.value_or(bearing)},
            before.distance + norm(way),
            rows[i].time};
    if (!has_headings || scenario.sensor.sees_all_round()) {
      scanner.fill_in(before, here);
    }
    if (!has_headings || rows[i].heading) {
      scanner.offer(here, i + 1 < rows.size()
                              ? here.distance + distance(rows[i].point, rows[i + 1].point)
                              : std::numeric_limits<double>::infinity());
    }
  }
}

}  // namespace ippkit
