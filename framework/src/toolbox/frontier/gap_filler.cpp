#include "toolbox/frontier/gap_filler.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "ippkit/toolbox/sparse_sensor.hpp"

namespace ippkit {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
// With beams up to this far apart, the scans of a moving robot fill each other's gaps well enough
// that stopping costs more time than it saves.
constexpr double kSparseBeamGap = 10.01 * kDegree;
// Frontiers takes gaps of up to this for specks.
constexpr double kSpeckBeamGap = 5.1 * kDegree;
// More scans from one place fill wider gaps. This is well below the steps that count as a stall.
constexpr double kMostScans = 48;

int scans_to_cross_every_cell(const RobotSpec& robot, double resolution) {
  const double wanted = std::min(kSpeckBeamGap, resolution / (robot.step_length + robot.radius));
  return static_cast<int>(
      std::clamp(std::ceil(robot.sensor.angular_resolution / wanted), 1.0, kMostScans));
}

}  // namespace

int scans_to_fill_gaps(const RobotSpec& robot, double resolution) {
  return robot.sensor.angular_resolution > kSparseBeamGap
             ? scans_to_cross_every_cell(robot, resolution)
             : 1;
}

void GapFiller::update(const RobotSpec& robot, Pose pose, double resolution) {
  robot_ = robot;
  pose_ = pose;
  const SensorSpec& sensor = robot.sensor;
  is_engaged_ = is_engaged_ || scans_to_fill_gaps(robot, resolution) > 1;
  scans_needed_ = scans_to_cross_every_cell(robot, resolution);
  const auto has_turned_away = [&] {
    const double turn = turn_between(first_scan_->heading, pose.heading);
    return !sensor.sees_all_round() && turn > sensor.field_of_view / 2;
  };
  if (!first_scan_ || first_scan_->position != pose.position || has_turned_away()) {
    first_scan_ = pose;
    scans_ = 0;
  }
  ++scans_;
}

std::optional<double> GapFiller::next_heading(const Frontiers& frontiers) {
  if (!is_engaged_ || scans_ >= scans_needed_ || !has_frontier_near(frontiers)) {
    return std::nullopt;
  }
  // Multiples of the golden ratio spread evenly over a gap, however many are taken.
  const double share = std::remainder(scans_ * std::numbers::phi, 1.0);
  return first_scan_->heading + share * robot_.sensor.angular_resolution;
}

bool GapFiller::engage() {
  if (is_engaged_ || scans_needed_ <= 1) {
    return false;
  }
  is_engaged_ = true;
  scans_ = 1;
  return true;
}

bool GapFiller::has_frontier_near(const Frontiers& frontiers) {
  const CellSet& cells = frontiers.cells();
  const double near = robot_.step_length + robot_.radius + 2 * cells.lattice().resolution;
  visible_cells(frontiers.open(), pose_, near, robot_.sensor.field_of_view, view_);
  return std::ranges::any_of(view_, [&](CellRun run) { return has_member(cells, run); });
}

}  // namespace ippkit
