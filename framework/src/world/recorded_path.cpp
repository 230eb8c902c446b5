#include "world/recorded_path.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/csv.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace ippkit {
namespace {

enum Column : std::size_t { kX, kY, kTime, kHeading, kQx, kQy, kQz, kQw };

// As named by TUM, ROS message dumps and EuRoC.
TableShape::Column coordinate(const std::string& axis) {
  return {{axis, "t" + axis, "p" + axis, "pos_" + axis, axis + "_pos", "pose_" + axis,
           "*position_" + axis, "*translation_" + axis, "p_rs_r_" + axis}};
}

TableShape::Column quaternion(const std::string& axis) {
  return {{"q" + axis, "q_" + axis, "*orientation_" + axis, "*rotation_" + axis, "q_rs_" + axis},
          false,
          true};
}

// Each name, bare and then with each unit.
TableShape::Column with_units(const std::vector<std::string>& names,
                              const std::vector<std::string>& units) {
  TableShape::Column column{names, false, true};
  for (const std::string& name : names) {
    for (const std::string& unit : units) {
      column.names.push_back(fmt::format("{}_{}", name, unit));
    }
  }
  return column;
}

TableShape path_shape() {
  return {{coordinate("x"), coordinate("y"),
           with_units({"timestamp", "time", "t", "stamp"}, {"s", "sec", "ms", "us", "ns"}),
           with_units({"heading", "yaw", "theta"}, {"rad", "deg"}), quaternion("x"),
           quaternion("y"), quaternion("z"), quaternion("w")},
          {{"x", "y"}, {"timestamp", "tx", "ty", "tz", "qx", "qy", "qz", "qw"}}};
}

// The header's unit, which is nanoseconds in rostopic's "%time". Otherwise seconds, unless the
// stamp can only be a date in a finer unit.
double ticks_per_second(const TableReader& table, double first_stamp) {
  const bool is_rostopic = table.header_of(kTime).starts_with('%');
  if (table.has_unit(kTime, "s") || table.has_unit(kTime, "sec")) {
    return 1;
  }
  if (is_rostopic || table.has_unit(kTime, "ns")) {
    return 1e9;
  }
  if (table.has_unit(kTime, "us") || table.has_unit(kTime, "ms")) {
    return table.has_unit(kTime, "us") ? 1e6 : 1e3;
  }
  double ticks = 1;
  while (std::abs(first_stamp) / ticks > 1e11 && ticks < 1e9) {
    ticks *= 1e3;
  }
  return ticks;
}

std::optional<double> read_heading(TableReader& table) {
  if (table.has(kHeading)) {
    if (table.text(kHeading).empty()) {
      return std::nullopt;
    }
    return table.number(kHeading) * (table.has_unit(kHeading, "deg") ? std::numbers::pi / 180 : 1);
  }
  if (table.text(kQz).empty() || table.text(kQw).empty()) {
    return std::nullopt;
  }
  const double x = table.has(kQx) ? table.number(kQx) : 0;
  const double y = table.has(kQy) ? table.number(kQy) : 0;
  const double z = table.number(kQz);
  const double w = table.number(kQw);
  if (!(std::abs(x * x + y * y + z * z + w * w - 1) < 0.05)) {
    refuse(table.where(), "the orientation is not a quaternion of length 1");
  }
  return std::atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z);
}

class PathReader {
 public:
  PathReader(std::string_view bytes, const Location& source) : table_(bytes, source, path_shape()) {
    path_.has_times = table_.has(kTime);
    while (table_.next()) {
      if (path_.rows.size() == limits::kPathPoints) {
        refuse(source,
               fmt::format("there are more rows than the limit of {}", limits::kPathPoints));
      }
      path_.rows.push_back({point(), heading(), time()});
    }
    if (path_.rows.empty()) {
      refuse(source, "the path has no points");
    }
  }

  RecordedPath take() { return std::move(path_); }

 private:
  Point point() {
    const Point point{table_.number(kX), table_.number(kY)};
    if (std::max(std::abs(point.x), std::abs(point.y)) > limits::kCoordinateMetres) {
      refuse(table_.where(), fmt::format("the point {},{} is past the limit of {} m", point.x,
                                         point.y, limits::kCoordinateMetres));
    }
    return point;
  }

  std::optional<double> heading() {
    try {
      return path_.heading_fault.empty() ? read_heading(table_) : std::nullopt;
    } catch (const InputError& error) {
      path_.heading_fault = error.what();
      return std::nullopt;
    }
  }

  double time() {
    if (!path_.has_times) {
      return 0;
    }
    const std::optional<double> stamp = parse_decimal(table_.text(kTime));
    if (stamp && path_.rows.empty()) {
      first_stamp_ = *stamp;
      ticks_per_second_ = ticks_per_second(table_, *stamp);
    }
    const double seconds = (stamp.value_or(0) - first_stamp_) / ticks_per_second_;
    if (!stamp || !std::isfinite(seconds)) {
      drop_times("the time " + in_quotes(table_.text(kTime)) + " is no number");
    } else if (!path_.rows.empty() && seconds < path_.rows.back().time) {
      drop_times("the time goes backwards; the rows are scored in file order");
    }
    return path_.has_times ? seconds : 0;
  }

  void drop_times(const std::string& cause) {
    warn(fmt::format("{}: {}, so the path has no time to target", table_.where().text(), cause));
    path_.has_times = false;
    for (PathRow& row : path_.rows) {
      row.time = 0;
    }
  }

  TableReader table_;
  RecordedPath path_;
  double first_stamp_ = 0;
  double ticks_per_second_ = 1;
};

}  // namespace

RecordedPath RecordedPath::through(std::span<const Point> points) {
  RecordedPath path;
  for (const Point point : points) {
    path.rows.push_back({point});
  }
  return path;
}

Path RecordedPath::points() const {
  Path path(rows.size());
  std::ranges::transform(rows, path.begin(), &PathRow::point);
  return path;
}

bool RecordedPath::has_headings() const {
  return std::ranges::any_of(rows, [](const PathRow& row) { return row.heading.has_value(); });
}

RecordedPath parse_recorded_path(std::string_view bytes, const Location& source) {
  return PathReader(bytes, source).take();
}

RecordedPath read_recorded_path(const std::filesystem::path& file) {
  const Location source{file.string(), 0, true};
  const FileView view(file, limits::kTableBytes);
  check_table_size(view, limits::kPathPoints, source);
  return parse_recorded_path(view.bytes(), source);
}

}  // namespace ippkit
