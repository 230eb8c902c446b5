// Reads a path in passes over its table, which is never held as fields. layout.hpp tells what each
// column is. One pass collects the names of frames and robots, which decide whether the rows are
// poses or links of a /tf tree, and the next reads the poses. If they turn out to move in a
// camera's x and z, they are read again with those axes.

#include "world/path/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "io/limits.hpp"
#include "world/path/checks.hpp"
#include "world/path/clock.hpp"
#include "world/path/frames.hpp"
#include "world/path/layout.hpp"

namespace ippkit {
namespace {

using Rows = PathLayout::Rows;
using NameSet = std::set<std::string>;

// ROS 1 allows a slash in front of a frame's name.
std::string frame_name(std::string_view text) {
  return std::string(text.substr(text.starts_with('/') ? 1 : 0));
}

std::string listed(const NameSet& names) {
  std::string all;
  for (const std::string& name : names) {
    all.append(all.empty() ? "" : ", ").append(name);
  }
  return in_quotes(all);
}

class PathReader {
 public:
  PathReader(std::string_view bytes, const Location& source, const PathOptions& options)
      : source_(source),
        wanted_frame_(frame_name(options.frame)),
        table_(bytes, source, path_shape(options.columns)),
        layout_(find_layout(table_, options.columns, source)),
        clock_(layout_.ticks_per_second) {}

  RecordedPath read() {
    if (layout_.rows == Rows::whole_path) {
      find_last_path();
    }
    read_rows();
    if (!layout_.has_chosen_axes && moves_in_x_and_z()) {
      layout_.axes = {0, 2};
      read_rows();
    }
    const bool is_unit_stated = layout_.ticks_per_second > 0;
    layout_.ticks_per_second = clock_.ticks_per_second();
    check_speed(path_, is_unit_stated, source_);
    PathReading& reading = path_.reading;
    reading.form = layout_.form + (is_camera() ? ", a camera's axes" : "");
    reading.columns = columns_of(layout_, table_.header());
    if (!reading.relative_to.empty() && !is_map_frame(reading.relative_to)) {
      warn(
          fmt::format("{}: the poses are in the frame {}, and are scored as if that were the map's",
                      source_.text(), in_quotes(reading.relative_to)));
    }
    if (reading.frame == "odom" || reading.frame.ends_with("/odom")) {
      warn(fmt::format(
          "{}: these are poses of {}: corrections to the odometry, not the robot's path",
          source_.text(), in_quotes(reading.frame)));
    }
    return std::move(path_);
  }

 private:
  // A camera looks along z, and a robot along x.
  [[nodiscard]] bool is_camera() const { return layout_.axes[0] == 2 || layout_.axes[1] == 2; }

  [[nodiscard]] std::size_t shifted(std::size_t place) const {
    return place + (place >= layout_.first_repeated ? offset_ : 0);
  }
  [[nodiscard]] std::string_view text(ColumnIndex place) const {
    return place ? table_.text_at(shifted(*place)) : std::string_view();
  }
  double number(std::size_t place, std::string_view name) {
    return table_.number_at(shifted(place), name);
  }

  // Calls `visit` at each pose that has a position, and returns how many rows have none.
  template <class Visit>
  std::size_t for_each_pose(Visit visit) {
    std::size_t skipped = 0;
    std::size_t poses = 0;
    table_.rewind(layout_.stride > 0 ? TableReader::Widths::any : TableReader::Widths::checked);
    while (table_.next()) {
      if (only_line_ != 0 && table_.where().line != only_line_) {
        continue;
      }
      offset_ = 0;
      do {
        const std::string_view x = text(layout_.position.at(layout_.axes[0]));
        const std::string_view y = text(layout_.position.at(layout_.axes[1]));
        if (x.empty() && y.empty()) {
          ++skipped;
        } else if (++poses > limits::kPathPoints) {
          refuse(source_,
                 fmt::format("there are more rows than the limit of {}", limits::kPathPoints));
        } else if (!is_metres(x) || !is_metres(y)) {
          visit();
        }
        offset_ += layout_.stride;
      } while (layout_.stride > 0 && shifted(layout_.first_repeated) < table_.row().size());
    }
    return skipped;
  }

  // Each message of a nav_msgs/Path holds all of it so far, and so begins where the first did.
  void find_last_path() {
    // Metres by which SLAM may move that start. More takes some plans for the way driven.
    constexpr double kLoopClosure = 1;
    std::optional<Point> first;
    int last_line = 0;
    int plan_line = 0;
    bool has_several = false;
    for_each_pose([&] {
      if (table_.row().back() == "...") {
        refuse(table_.where(), "this Path is cut short; echo it with --full-length");
      }
      has_several = has_several || offset_ > 0;
      if (offset_ == 0) {
        const Point start = point_of(position());
        first = first.value_or(start);
        last_line = table_.where().line;
        plan_line =
            plan_line == 0 && distance(*first, start) > kLoopClosure ? last_line : plan_line;
      }
    });
    if (has_several && plan_line != 0) {
      refuse({source_.source, plan_line},
             "this Path begins elsewhere than the first, so they look like plans and not like the "
             "way driven; record the robot's pose, or keep only the row to score");
    }
    only_line_ = has_several ? last_line : 0;
    layout_.form += has_several ? ", the last Path" : "";
  }

  void read_rows() {
    path_ = {{}, layout_.time.has_value()};
    NameSet frames;
    NameSet children;
    NameSet robots;
    if (layout_.frame || layout_.child_frame || layout_.robot) {
      // Columns with these names may also number a camera's frames, or name its pictures.
      const auto name_in = [&](ColumnIndex place) {
        return parse_decimal(text(place)) ? "" : frame_name(text(place));
      };
      std::size_t poses = 0;
      for_each_pose([&] {
        ++poses;
        frames.insert(name_in(layout_.frame));
        children.insert(name_in(layout_.child_frame));
        robots.insert(frame_name(text(layout_.robot)));
      });
      for (NameSet* names : {&frames, &children, &robots}) {
        names->erase("");
      }
      if (poses > 2 && frames.size() == poses) {
        frames.clear();
      }
    }
    if (children.size() > 1) {
      read_transforms();
    } else {
      read_poses(frames, children, robots);
    }
    if (path_.rows.empty()) {
      refuse(source_, "the path has no points");
    }
  }

  void read_poses(const NameSet& frames, const NameSet& children, const NameSet& robots) {
    const bool by_robot = robots.size() > 1;
    const NameSet& choices = by_robot ? robots : frames;
    if (choices.size() > 1 && !choices.contains(wanted_frame_)) {
      refuse(source_, fmt::format("the rows are of several {}; choose one with --frame, from {}",
                                  by_robot ? "robots or topics" : "frames", listed(choices)));
    }
    if (!wanted_frame_.empty() && !frames.contains(wanted_frame_) &&
        !children.contains(wanted_frame_) && !robots.contains(wanted_frame_)) {
      refuse(source_, "--frame: no row is of the frame or robot " + in_quotes(wanted_frame_));
    }
    PathReading& reading = path_.reading;
    reading.frame = by_robot ? wanted_frame_ : children.empty() ? "" : *children.begin();
    reading.rows_skipped = for_each_pose([&] {
      if (choices.size() > 1 &&
          frame_name(text(by_robot ? layout_.robot : layout_.frame)) != wanted_frame_) {
        return;
      }
      if (const std::string frame = frame_name(text(layout_.frame)); frames.contains(frame)) {
        if (!reading.relative_to.empty() && frame != reading.relative_to) {
          refuse(table_.where(), "this robot's rows are in several frames; keep those of one");
        }
        reading.relative_to = frame;
      }
      const Vector3 where = position();
      const std::optional<double> facing = heading();
      const std::optional<double> when = path_.has_times ? time() : std::nullopt;
      add_row(where, facing, when, table_.where());
    });
  }

  void read_transforms() {
    FrameTree tree;
    path_.reading.rows_skipped = for_each_pose([&] {
      Transform transform{position(), quaternion(), std::nullopt, table_.where().line};
      if (layout_.heading) {
        const double half = angle() / 2;
        transform.rotation = {0, 0, std::sin(half), std::cos(half)};
      }
      transform.time = time();
      if (layout_.time && !transform.time) {
        refuse(table_.where(), time_fault());
      }
      tree.add(frame_name(text(layout_.frame)), frame_name(text(layout_.child_frame)), transform,
               table_.where());
    });
    path_.reading.frame = tree.robot_frame(wanted_frame_, source_);
    const FrameTree::Track track = tree.track(path_.reading.frame, source_);
    path_.reading.relative_to = track.root;
    for (const Transform& pose : track.poses) {
      add_row(pose.position, pose.rotation ? std::optional(yaw_of(*pose.rotation)) : std::nullopt,
              pose.time, {source_.source, pose.line});
    }
  }

  void add_row(const Vector3& position, std::optional<double> heading, std::optional<double> time,
               const Location& where) {
    const Point point = point_of(position);
    if (!(std::abs(point.x) <= limits::kCoordinateMetres &&
          std::abs(point.y) <= limits::kCoordinateMetres)) {
      refuse(where, fmt::format("the point {},{} is past the limit of {} m", point.x, point.y,
                                limits::kCoordinateMetres));
    }
    const bool is_first = path_.rows.empty();
    for (std::size_t i = 0; i < 3; ++i) {
      least_.at(i) = is_first ? position.at(i) : std::min(least_.at(i), position.at(i));
      most_.at(i) = is_first ? position.at(i) : std::max(most_.at(i), position.at(i));
    }
    first_time_ = is_first ? time.value_or(0) : first_time_;
    if (path_.has_times && !time) {
      drop_times(path_, where, time_fault());
    } else if (path_.has_times && !is_first && *time - first_time_ < path_.rows.back().time) {
      drop_times(path_, where, "the time goes backwards; the rows are scored in file order");
    }
    path_.rows.push_back({point, heading, path_.has_times ? *time - first_time_ : 0});
  }

  [[nodiscard]] Point point_of(const Vector3& position) const {
    return {position.at(layout_.axes[0]) * layout_.scales[0],
            position.at(layout_.axes[1]) * layout_.scales[1]};
  }

  // The height only helps to check the rest, so it may be anything.
  Vector3 position() {
    Vector3 position{};
    for (std::size_t i = 0; i < 3; ++i) {
      const ColumnIndex place = layout_.position.at(i);
      position.at(i) = i == layout_.axes[0]   ? number(*place, "x")
                       : i == layout_.axes[1] ? number(*place, "y")
                                              : parse_decimal(text(place)).value_or(0);
    }
    return position;
  }

  std::optional<double> time() {
    return clock_.seconds(text(layout_.time),
                          layout_.nanoseconds ? text(layout_.nanoseconds) : "0");
  }
  [[nodiscard]] std::string time_fault() const {
    return "the time " + in_quotes(text(layout_.time)) + " is no number";
  }

  double angle() {
    return number(*layout_.heading, "heading") * (layout_.in_degrees ? std::numbers::pi / 180 : 1);
  }

  std::optional<Quaternion> quaternion() {
    if (text(layout_.quaternion[2]).empty() || text(layout_.quaternion[3]).empty()) {
      return std::nullopt;
    }
    Quaternion turn{};
    double squares = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      const ColumnIndex place = layout_.quaternion.at(i);
      turn.at(i) = place ? number(*place, std::array{"qx", "qy", "qz", "qw"}.at(i)) : 0;
      squares += turn.at(i) * turn.at(i);
    }
    if (!(is_unit_length(squares))) {
      refuse(table_.where(), "the orientation is not a quaternion of length 1");
    }
    return turn;
  }

  [[nodiscard]] double yaw_of(const Quaternion& turn) const {
    return angle_of(point_of(rotated(turn, is_camera() ? Vector3{0, 0, 1} : Vector3{1, 0, 0})));
  }

  std::optional<double> heading() {
    if (!path_.heading_fault.empty()) {
      return std::nullopt;
    }
    try {
      if (layout_.heading) {
        return text(layout_.heading).empty() ? std::nullopt : std::optional(angle());
      }
      if (layout_.matrix) {
        const std::size_t first = *layout_.matrix + (is_camera() ? 2 : 0);
        return angle_of(point_of({number(first, "rotation"), number(first + 4, "rotation"),
                                  number(first + 8, "rotation")}));
      }
      const std::optional<Quaternion> turn = quaternion();
      return turn ? std::optional(yaw_of(*turn)) : std::nullopt;
    } catch (const InputError& error) {
      path_.heading_fault = error.what();
      return std::nullopt;
    }
  }

  // KITTI's axes are a camera's, though lidar odometry writes the same form with z up. In any other
  // form, motion in x and z may also be a climb.
  [[nodiscard]] bool moves_in_x_and_z() const {
    const auto extent = [&](std::size_t axis) {
      return (most_.at(axis) - least_.at(axis)) * layout_.scales[0];
    };
    const double height = extent(2);
    // More allows for rougher ground, and misses short drives.
    constexpr double kLevelMetres = 0.5;
    if (height <= kLevelMetres || is_map_frame(path_.reading.relative_to)) {
      return false;
    }
    if (layout_.matrix) {
      return height > extent(1);
    }
    const auto flag = [&](std::size_t y) {
      return "--columns " +
             in_quotes(fmt::format("x={},y={}", column_label(*layout_.position[0], table_.header()),
                                   column_label(*layout_.position.at(y), table_.header())));
    };
    if (height > extent(1) && height > extent(0) / 4) {
      const std::string cause = fmt::format(
          "the path spans {:.3g} m in z and only {:.3g} m in y, as in a camera's frame. If it is "
          "one, use {}; if z is the height, use {}",
          height, extent(1), flag(2), flag(1));
      if (height > 4 * extent(1)) {
        refuse(source_, cause);
      }
      warn(source_.text() + ": " + cause);
    }
    return false;
  }

  Location source_;
  std::string wanted_frame_;
  TableReader table_;
  PathLayout layout_;
  StampClock clock_;
  RecordedPath path_;
  std::size_t offset_ = 0;  // Of the current pose in its row.
  int only_line_ = 0;
  double first_time_ = 0;
  Vector3 least_{};
  Vector3 most_{};
};

}  // namespace

RecordedPath read_path_table(std::string_view bytes, const Location& source,
                             const PathOptions& options) {
  return PathReader(bytes, source, options).read();
}

}  // namespace ippkit
