#include "world/recorded_path.hpp"

#include <algorithm>

#include "io/csv.hpp"
#include "io/limits.hpp"
#include "world/bag_file.hpp"
#include "world/path/checks.hpp"
#include "world/path/reader.hpp"

namespace ippkit {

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

void RecordedPath::thin(double metres) {
  reading.thin = metres;
  for (std::size_t i = 1; i + 1 < rows.size(); ++i) {
    if (distance(rows[i - 1].point, rows[i].point) < metres) {
      rows[i].point = rows[i - 1].point;
    }
  }
}

RecordedPath parse_recorded_path(std::string_view bytes, const Location& source,
                                 const PathOptions& options) {
  RecordedPath path = read_path_table(bytes, source, options);
  warn_of_two_sources(path, source);
  if (options.thin > 0) {
    path.thin(options.thin);
  } else {
    warn_of_jitter(path, source);
  }
  return path;
}

RecordedPath read_recorded_path(const std::filesystem::path& file, const PathOptions& options) {
  refuse_bag(file, "--out path.csv");
  const Location source{file.string(), 0, true};
  const FileView view(file, limits::kTableBytes);
  check_table_size(view, limits::kPathPoints, source);
  return parse_recorded_path(view.bytes(), source, options);
}

}  // namespace ippkit
