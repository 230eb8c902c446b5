#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/errors.hpp"
#include "ippkit/geometry.hpp"

namespace ippkit {

struct PathRow {
  Point point;
  std::optional<double> heading{};  ///< Radians. A row that has one is a scan.
  double time = 0;                  ///< Seconds since the first row.
};

/// A path with what else was recorded along it. It has at least one row.
struct RecordedPath {
  std::vector<PathRow> rows;
  bool has_times = false;
  /// Why its headings could not be read, if so. That matters only to a narrow sensor.
  std::string heading_fault{};

  [[nodiscard]] static RecordedPath through(std::span<const Point> points);
  [[nodiscard]] Path points() const;
  [[nodiscard]] bool has_headings() const;
};

/// The rows of a table with `x` and `y` columns, or of a TUM trajectory, in the file's order and
/// the map's frame.
RecordedPath read_recorded_path(const std::filesystem::path& file);
RecordedPath parse_recorded_path(std::string_view bytes, const Location& source);

}  // namespace ippkit
