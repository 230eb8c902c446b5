// The number of columns alone proves nothing. A layout is taken only if its quaternions have length
// 1, its matrices are rotations and its times rise.

#include "world/path/bare_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "world/path/frames.hpp"

namespace ippkit {
namespace {

// The fields of a TransformStamped and of a PoseStamped in ROS 2.
constexpr std::size_t kTransformFields = 11;
constexpr std::size_t kStampedPoseFields = 10;

// The first rows as numbers, with NaN for text, and what can be asked of their columns.
class SampleRows {
 public:
  explicit SampleRows(std::span<const Fields> rows) {
    for (const Fields& row : rows) {
      std::vector<double>& numbers = rows_.emplace_back();
      for (const std::string& field : row) {
        numbers.push_back(parse_decimal(field).value_or(kText));
      }
    }
  }

  [[nodiscard]] std::size_t width() const { return rows_[0].size(); }

  [[nodiscard]] bool has_quaternion(std::size_t first) const {
    return mostly([&](std::size_t row) { return is_unit_length(squares(row, first, 4)); });
  }

  [[nodiscard]] bool has_matrix(std::size_t first) const {
    return mostly([&](std::size_t row) {
      return std::ranges::all_of(std::array{0U, 4U, 8U}, [&](std::size_t line) {
        return is_unit_length(squares(row, first + line, 3));
      });
    });
  }

  [[nodiscard]] bool stays_within(std::size_t column, double limit) const {
    return always([&](std::size_t row) { return std::abs(at(row, column)) <= limit; });
  }

  // As a clock does, though it may be set back once or now and then.
  [[nodiscard]] bool may_be_time(std::size_t column) const {
    std::size_t falls = 0;
    for (std::size_t row = 1; row < rows_.size(); ++row) {
      falls += at(row, column) < at(row - 1, column) ? 1 : 0;
    }
    return falls <= std::max<std::size_t>(1, rows_.size() / 10);
  }

  [[nodiscard]] bool rises(std::size_t column) const {
    return at(rows_.size() - 1, column) > at(0, column) && always([&](std::size_t row) {
             return row == 0 || at(row, column) >= at(row - 1, column);
           });
  }

  // It rises in every row.
  [[nodiscard]] bool ticks(std::size_t column) const {
    return rows_.size() > 1 && always([&](std::size_t row) {
             return row == 0 || at(row, column) > at(row - 1, column);
           });
  }

  [[nodiscard]] bool counts_rows() const {
    return std::abs(at(0, 0)) <= 1 &&
           always([&](std::size_t row) { return at(row, 0) == at(0, 0) + row; });
  }

  [[nodiscard]] bool starts_with_stamp() const {
    return mostly([&](std::size_t row) {
      const double nanoseconds = at(row, 1);
      return at(row, 0) == std::floor(at(row, 0)) && nanoseconds == std::floor(nanoseconds) &&
             nanoseconds >= 0 && nanoseconds < 1e9;
    });
  }

 private:
  static constexpr double kText = std::numeric_limits<double>::quiet_NaN();

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return column < rows_[row].size() ? rows_[row][column] : kText;
  }

  [[nodiscard]] double squares(std::size_t row, std::size_t first, std::size_t count) const {
    double sum = 0;
    for (std::size_t column = first; column < first + count; ++column) {
      sum += at(row, column) * at(row, column);
    }
    return sum;
  }

  template <class Holds>
  [[nodiscard]] std::size_t failures(Holds holds) const {
    std::size_t count = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      count += holds(row) ? 0 : 1;
    }
    return count;
  }
  template <class Holds>
  [[nodiscard]] bool always(Holds holds) const {
    return failures(holds) == 0;
  }
  template <class Holds>
  [[nodiscard]] bool mostly(Holds holds) const {
    return failures(holds) * 2 <= rows_.size() - (rows_.size() > 2 ? 1 : 0);
  }

  std::vector<std::vector<double>> rows_;
};

PathLayout pose_at(std::size_t x, std::string form, ColumnIndex time = {}) {
  return {.form = std::move(form),
          .position = {x, x + 1, x + 2},
          .time = time,
          .quaternion = {x + 3, x + 4, x + 5, x + 6}};
}

// Read as x, y, z, w, a level robot's w, x, y, z would have it drive on its back. The sign of
// it is a first column that gets large, before two that stay near 0, as the tilt of a robot does.
PathLayout either_order(const SampleRows& numbers, PathLayout layout) {
  const std::size_t first = *layout.quaternion[0];
  if (!numbers.stays_within(first, 0.5) && numbers.stays_within(first + 1, 0.25) &&
      numbers.stays_within(first + 2, 0.25)) {
    layout.quaternion = {first + 1, first + 2, first + 3, first};
    layout.form += ", w first";
  }
  return layout;
}

// `ros2 topic echo --csv` writes a header as seconds, nanoseconds and the frame's name.
PathLayout echoed_layout(const Fields& row) {
  const auto is_text = [&](std::size_t place) {
    return place < row.size() && !parse_decimal(row[place]);
  };
  if (row.size() < kStampedPoseFields || !is_text(2)) {
    return {};
  }
  const bool has_child = is_text(3);
  const bool is_path = !has_child && is_text(5);
  const std::size_t stamp = is_path ? 3 : 0;
  PathLayout layout = pose_at(stamp + (has_child ? 4 : 3), "ros2 topic echo", stamp);
  layout.nanoseconds = stamp + 1;
  layout.ticks_per_second = 1;
  layout.frame = 2;
  layout.child_frame = has_child ? ColumnIndex(3) : ColumnIndex();
  if (is_path) {
    layout.rows = PathLayout::Rows::whole_path;
    layout.first_repeated = stamp;
    layout.stride = kStampedPoseFields;
  } else if (has_child && (row.size() == kTransformFields || is_text(kTransformFields + 2))) {
    layout.rows = PathLayout::Rows::transforms;
    layout.stride = kTransformFields;
  }
  return layout;
}

// Of the columns from `first` on.
PathLayout numeric_layout(const SampleRows& numbers, std::size_t first) {
  const std::size_t width = numbers.width() - first;
  if (width == 2) {
    return {.form = "x and y", .position = {first, first + 1, {}}};
  }
  const bool is_timed = width == 13 || width == 17;
  if (const std::size_t matrix = first + (is_timed ? 1 : 0);
      (is_timed || width == 12 || width == 16) && numbers.has_matrix(matrix)) {
    return {.form = "KITTI",
            .position = {matrix + 3, matrix + 7, matrix + 11},
            .time = is_timed && !numbers.counts_rows() ? ColumnIndex(first) : ColumnIndex(),
            .matrix = matrix};
  }
  if (width == 7 && numbers.has_quaternion(first + 3)) {
    return either_order(numbers, pose_at(first, "position and quaternion"));
  }
  if (width == 9 && numbers.has_quaternion(first + 5) && first == 0 && numbers.may_be_time(0)) {
    if (numbers.counts_rows() && numbers.rises(1)) {
      return either_order(numbers, pose_at(2, "TUM after an index", 1));
    }
    if (numbers.starts_with_stamp()) {
      PathLayout layout = pose_at(2, "seconds, nanoseconds and a pose", 0);
      layout.nanoseconds = 1;
      layout.ticks_per_second = 1;
      return either_order(numbers, layout);
    }
  }
  // A quaternion with a zero at its end can pass for one that is a column further on.
  const bool has_time_last = width == 8 && numbers.has_quaternion(first + 3) &&
                             numbers.rises(first + 7) && !numbers.stays_within(first + 7, 1.01);
  if (has_time_last) {
    return either_order(numbers, pose_at(first, "a pose, then the time", first + 7));
  }
  const bool has_no_orientation = std::ranges::all_of(
      std::array{4U, 5U, 6U, 7U},
      [&](std::size_t place) { return numbers.stays_within(first + place, 0); });
  if ((width == 8 || width == 17) && numbers.may_be_time(first) &&
      (numbers.has_quaternion(first + 4) || has_no_orientation)) {
    PathLayout layout = pose_at(first + 1, width == 8 ? "TUM" : "EuRoC", first);
    if (width == 17) {
      layout.quaternion = {first + 5, first + 6, first + 7, first + 4};
      return layout;
    }
    return either_order(numbers, layout);
  }
  if (width == 8 && numbers.ticks(first) && !numbers.ticks(first + 1) &&
      !numbers.ticks(first + 7)) {
    PathLayout layout = pose_at(first + 1, "TUM", first);
    layout.doubt = "columns 5 to 8 are no quaternion of length 1, so this may not be TUM";
    return layout;
  }
  return {};
}

}  // namespace

PathLayout bare_layout(std::span<const Fields> rows) {
  const SampleRows numbers(rows);
  const Fields& widest = *std::ranges::max_element(rows, {}, &Fields::size);
  if (PathLayout layout = echoed_layout(widest);
      layout.has_position() && numbers.starts_with_stamp() &&
      (layout.stride > 0 || numbers.has_quaternion(*layout.quaternion[0]))) {
    return layout;
  }
  return numeric_layout(numbers, rows[0][0].empty() ? 1 : 0);
}

std::string why_no_layout(std::span<const Fields> rows) {
  const SampleRows numbers(rows);
  const std::size_t width = numbers.width();
  std::string text = fmt::format("cannot tell what the {} columns are", width);
  if (width == 8) {
    text += numbers.may_be_time(0) ? ": as TUM, columns 5 to 8 would be a quaternion of length 1"
                                   : ": as TUM, the first would be a time that rises";
  } else if (width == 12) {
    text += ": as KITTI, they would hold a rotation matrix";
  }
  text += fmt::format("; add a header row that names 'x' and 'y', or use {}", kColumnsHint);
  if (width == 7 && numbers.rises(6)) {
    text += ". For x, y, z, roll, pitch, yaw and time, that is --columns x=1,y=2,heading=6,time=7";
  }
  return text;
}

std::optional<bool> is_pandas_header(std::span<const Fields> rows) {
  const std::size_t width = rows[0].size();
  if (rows.size() == 1) {
    return false;
  }
  if (width > 3 || rows[0][0].empty()) {
    return true;
  }
  // pandas writes a column of reals with a decimal mark in every cell, whole numbers too.
  bool marks_whole_numbers = false;
  for (std::size_t column = 0; column < width; ++column) {
    std::size_t marked = 0;
    for (const Fields& row : rows.subspan(1)) {
      const std::string_view cell = column < row.size() ? row[column] : std::string_view();
      marked += cell.find_first_of(".,eE") != std::string_view::npos ? 1 : 0;
      marks_whole_numbers = marks_whole_numbers || cell.ends_with(".0") || cell.ends_with(",0");
    }
    if (marked > 0 && marked < rows.size() - 1) {
      return std::nullopt;
    }
  }
  return marks_whole_numbers ? std::optional(true) : std::nullopt;
}

bool begins_with_a_jump(std::span<const Fields> rows) {
  const auto step = [&](std::size_t row) {
    double squares = 0;
    for (std::size_t i = 0; i < std::min(rows[row].size(), rows[row - 1].size()); ++i) {
      squares += std::pow(
          parse_decimal(rows[row][i]).value_or(0) - parse_decimal(rows[row - 1][i]).value_or(0), 2);
    }
    return std::sqrt(squares);
  };
  // With fewer, an ordinary first step would too often be the longest by far.
  constexpr std::size_t kFewestRows = 10;
  double longest = 0;
  for (std::size_t row = 2; row < rows.size(); ++row) {
    longest = std::max(longest, step(row));
  }
  return rows.size() >= kFewestRows && step(1) > 3 * longest;
}

}  // namespace ippkit
