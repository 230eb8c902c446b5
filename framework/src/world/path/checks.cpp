#include "world/path/checks.hpp"

#include <fmt/core.h>

namespace ippkit {

void drop_times(RecordedPath& path, const Location& where, std::string_view cause) {
  warn(fmt::format("{}: {}, so the path has no time to target", where.text(), cause));
  path.has_times = false;
  for (PathRow& row : path.rows) {
    row.time = 0;
  }
}

void check_speed(RecordedPath& path, bool is_unit_stated, const Location& source) {
  // Metres a second. A narrower span catches more wrong units, and doubts more real robots.
  constexpr double kFastest = 1000;
  constexpr double kSlowest = 0.002;
  constexpr double kShortestPath = 0.5;  // Metres. A robot that hardly moves shows no speed.
  const double metres = length(path.points());
  const double seconds = path.rows.back().time;
  if (!path.has_times || metres < kShortestPath) {
    return;
  }
  const std::string pace = fmt::format("the times give {:.3g} s for {:.3g} m", seconds, metres);
  if (metres > kFastest * seconds) {
    drop_times(path, source, pace);
  } else if (!is_unit_stated && metres < kSlowest * seconds) {
    warn(
        fmt::format("{}: {}; if they are in another unit, name it with --columns time_ms=, "
                    "time_us= or time_ns=",
                    source.text(), pace));
  }
}

void warn_of_two_sources(const RecordedPath& path, const Location& source) {
  // Lower limits notice two tracks that lie closer, and take more noisy ones for two.
  constexpr double kShortestHop = 0.5;
  constexpr std::size_t kFewestHops = 8;
  std::size_t hops = 0;
  for (std::size_t i = 2; i < path.rows.size(); ++i) {
    const double out = distance(path.rows[i - 2].point, path.rows[i - 1].point);
    const double on = distance(path.rows[i - 2].point, path.rows[i].point);
    hops += out > kShortestHop && on < out / 4 ? 1 : 0;
  }
  if (hops >= kFewestHops && hops * 10 > path.rows.size()) {
    warn(
        fmt::format("{}: the path leaps away and straight back {} times; if its rows mix two "
                    "frames or robots, keep those of one",
                    source.text(), hops));
  }
}

void warn_of_jitter(const RecordedPath& path, const Location& source) {
  // Metres. More takes out coarser jitter, but also cuts real corners.
  constexpr double kThinning = 0.1;
  constexpr double kShareThatMatters = 0.02;
  RecordedPath thinned{path.rows};
  thinned.thin(kThinning);
  const double before = length(path.points());
  const double after = length(thinned.points());
  if (before - after > std::max(kShareThatMatters * before, kThinning)) {
    warn(
        fmt::format("{}: jitter may add to the distance: the path is {:.2f} m long, and {:.2f} m "
                    "with --thin {}",
                    source.text(), before, after, kThinning));
  }
}

}  // namespace ippkit
