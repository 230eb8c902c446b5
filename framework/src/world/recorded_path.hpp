#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/errors.hpp"
#include "ippkit/geometry.hpp"

namespace ippkit {

struct PathRow {
  Point point;
  std::optional<double> heading{};  ///< Radians. A row that has one is a scan.
  double time = 0;                  ///< Seconds since the first row.
};

/// Roles, such as "x" or "time_ms", each with a column's name or its number from 1.
using PathColumns = std::vector<std::pair<std::string, std::string>>;

/// What a user can say about how to read a path. path/options.hpp parses it.
struct PathOptions {
  PathColumns columns{};
  std::string frame{};  ///< Whose rows to read, where a file holds several frames or robots.
  double thin = 0;      ///< Metres that the robot must get away before it counts as having moved.
};

/// How a path was read.
struct PathReading {
  std::string form{};  ///< Such as "TUM"; empty for a path that came from no file.
  PathColumns columns{};
  std::string frame{};           ///< Whose poses they are, if the file says.
  std::string relative_to{};     ///< The frame that they are in, if the file says.
  std::size_t rows_skipped = 0;  ///< They had no position.
  double thin = 0;
};

/// A path with what else was recorded along it. It has at least one row.
struct RecordedPath {
  std::vector<PathRow> rows;
  bool has_times = false;
  /// Why its headings could not be read, if so. That matters only to a narrow sensor.
  std::string heading_fault{};
  PathReading reading{};

  [[nodiscard]] static RecordedPath through(std::span<const Point> points);
  [[nodiscard]] Path points() const;
  [[nodiscard]] bool has_headings() const;
  /// Puts each row but the last back on the point before it, until one is `metres` away from that.
  /// Headings and times stay.
  void thin(double metres);
};

/// The poses of a table in any form that docs/reference/path-formats.md lists, in the file's order.
/// Warns of what looks wrong, and refuses what is ambiguous.
RecordedPath read_recorded_path(const std::filesystem::path& file, const PathOptions& options = {});
RecordedPath parse_recorded_path(std::string_view bytes, const Location& source,
                                 const PathOptions& options = {});

}  // namespace ippkit
