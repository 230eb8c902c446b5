#include "sim/robot.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <stdexcept>

#include "score/collisions.hpp"

namespace ippkit {
namespace {

// Shorter moves are rounding errors, whose direction would turn the robot at random.
constexpr double kLeastMoveCells = 1e-6;
// The gap left at a wall: enough that rounding never leaves the robot inside it.
constexpr double kStopShortCells = 0.01;

// Turns towards `heading` and returns the time left.
double turn(const RobotModel& robot, double heading, double time, Pose& pose) {
  const double angle = std::remainder(heading - pose.heading, 2 * std::numbers::pi);
  const double most = robot.turn_rate() * time;
  if (std::abs(angle) > most) {
    pose.heading = std::remainder(pose.heading + std::copysign(most, angle), 2 * std::numbers::pi);
    return 0;
  }
  pose.heading = std::remainder(heading, 2 * std::numbers::pi);
  return time - std::abs(angle) / robot.turn_rate();
}

Cell nearest_blocked(const DriveMap& truth, Point point) {
  const Lattice& lattice = truth.lattice();
  Cell nearest = lattice.cell_at(point);
  const Box around =
      Box::of(nearest).padded(static_cast<int>(truth.radius() / lattice.resolution) + 2);
  double least = std::numeric_limits<double>::infinity();
  for (int y = around.min.y; y < around.max.y; ++y) {
    for (int x = around.min.x; x < around.max.x; ++x) {
      const double gap = distance_to_cell(lattice, {x, y}, point);
      if (gap < least && !truth.open().contains({x, y})) {
        least = gap;
        nearest = {x, y};
      }
    }
  }
  return nearest;
}

// Drives towards `to`, which is blocked, for as far as is safe.
void bump(const DriveMap& truth, Point to, Motion& motion) {
  const Point from = motion.pose.position;
  auto [safe, blocked] = drivable_share(truth.open(), truth.radius(), from, to);
  motion.contact = nearest_blocked(truth, from + (to - from) * blocked);
  safe -= kStopShortCells * truth.lattice().resolution / distance(from, to);
  const Point stop = from + (to - from) * safe;
  if (safe > 0 && truth.can_drive(from, stop)) {
    motion.vertices.push_back(motion.pose.position = stop);
  }
}

}  // namespace

double distance_to_cell(const Lattice& lattice, Cell cell, Point point) {
  const Point offset = point - lattice.centre(cell);
  const double half = lattice.resolution / 2;
  return norm({std::max(std::abs(offset.x) - half, 0.0), std::max(std::abs(offset.y) - half, 0.0)});
}

void RobotModel::declare(Parameters& parameters) {
  parameters.add("radius", radius, {.help = "0 is a point", .unit = "m", .min = 0, .max = 1000});
  parameters.add("max_speed", max_speed,
                 {.help = "The limit on driving speed", .unit = "m/s", .min = 0.001, .max = 1000});
  parameters.add("sampling_time", sampling_time,
                 {.help = "The length of a step", .unit = "s", .min = 0.001, .max = 1000});
  parameters.add("wheel_radius", wheel_radius,
                 {.help = "Of each wheel", .unit = "m", .min = 0.001, .max = 100});
  parameters.add("wheel_base", wheel_base,
                 {.help = "Between the wheels", .unit = "m", .min = 0.001, .max = 100});
  parameters.add("max_wheel_speed", max_wheel_speed,
                 {.help = "The limit on each wheel", .unit = "rad/s", .min = 0.1, .max = 1e6});
}

double RobotModel::drive_speed() const {
  return std::min(max_speed, max_wheel_speed * wheel_radius);
}

double RobotModel::turn_rate() const { return 2 * max_wheel_speed * wheel_radius / wheel_base; }

double least_move(const Lattice& lattice) { return kLeastMoveCells * lattice.resolution; }

Motion move_robot(const RobotModel& robot, const DriveMap& truth, Pose pose,
                  const Decision& decision, double most_distance) {
  const double least = least_move(truth.lattice());
  Motion motion{pose, {}, {}, {}};
  double time = robot.sampling_time;
  for (const Point goal : decision.path) {
    const Point from = motion.pose.position;
    const double way = distance(from, goal);
    if (!std::isfinite(way)) {
      throw std::runtime_error("the explorer's path has a point that is not finite");
    }
    if (way < least) {
      continue;
    }
    time = turn(robot, angle_of(goal - from), time, motion.pose);
    const double reach = std::min(robot.drive_speed() * time, most_distance);
    if (reach < least) {
      return motion;
    }
    const Point to = way <= reach ? goal : from + (goal - from) * (reach / way);
    if (truth.can_drive(from, to)) {
      motion.vertices.push_back(motion.pose.position = to);
    } else {
      bump(truth, to, motion);
    }
    time = std::max(time - distance(from, motion.pose.position) / robot.drive_speed(), 0.0);
    motion.times.resize(motion.vertices.size(), robot.sampling_time - time);
    if (motion.contact || way > reach) {
      return motion;
    }
    most_distance -= way;
  }
  if (decision.heading) {
    if (!std::isfinite(*decision.heading)) {
      throw std::runtime_error("the explorer's heading is not finite");
    }
    turn(robot, *decision.heading, time, motion.pose);
  }
  return motion;
}

}  // namespace ippkit
