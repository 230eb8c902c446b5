#include "world/start.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/text.hpp"
#include "ippkit/random.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

// The cell's centre in the map's frame, with as few decimals as keep it there.
Point printable_centre(const Map& map, const DriveMap& drive_map, Cell cell) {
  const Point centre = map.to_map_frame(drive_map.lattice().centre(cell));
  double scale = 1;
  for (int decimals = 0; decimals < 10; ++decimals, scale *= 10) {
    const Point rounded = Point{std::round(centre.x * scale), std::round(centre.y * scale)} / scale;
    if (distance(rounded, centre) < 0.01 * drive_map.lattice().resolution &&
        drive_map.fits(map.to_grid_frame(rounded))) {
      return rounded;
    }
  }
  return centre;
}

[[noreturn]] void refuse_start(const Location& where, const std::string& cause) {
  throw StartError(where.source.empty() ? cause : where.text() + ": " + cause);
}

std::string point_text(Point point) { return number_text(point.x) + "," + number_text(point.y); }

std::string why_nowhere(const DriveMap& drive_map) {
  return drive_map.open().count() == 0
             ? "the map has no free cell"
             : fmt::format("a robot of radius {} m fits nowhere on the map", drive_map.radius());
}

CellSet main_region(const DriveMap& drive_map, const Location& map_source) {
  CellSet region = largest_region(drive_map.centres());
  if (region.count() == 0) {
    refuse_start(map_source, why_nowhere(drive_map));
  }
  return region;
}

Point centroid(const CellSet& cells) {
  Point sum;
  for (const CellRun run : cells.runs()) {
    sum = sum + Point{(run.begin + run.end) / 2.0, run.y + 0.5} * (run.end - run.begin);
  }
  return cells.lattice().to_metres(sum / static_cast<double>(cells.count()));
}

std::string why_invalid(const Map& map, const DriveMap& drive_map, Point in_grid) {
  const Point cells = map.grid.lattice().to_cells(in_grid);
  const Box box = map.grid.box();
  if (!(cells.x >= 0 && cells.y >= 0 && cells.x < box.max.x && cells.y < box.max.y)) {
    return "is outside the map";
  }
  const Occupancy occupancy = map.grid.at(map.grid.lattice().cell_at(in_grid));
  if (occupancy != Occupancy::free) {
    return occupancy == Occupancy::occupied ? "is in a wall" : "is in unknown space";
  }
  return fmt::format("is too close to a wall for a robot of radius {} m", drive_map.radius());
}

}  // namespace

// Shrinks the region from its walls, by half as much each time that nothing is left, and takes the
// remaining cell nearest to the centroid.
Point default_start(const Map& map, const DriveMap& drive_map, const Location& map_source) {
  // More clearance gives a more open start, further from the middle, and is slower to find.
  constexpr double kMostSpareCells = 16;
  constexpr double kWallClearanceMetres = 0.5;
  const CellSet region = main_region(drive_map, map_source);
  const double resolution = region.lattice().resolution;
  CellSet interior = region;
  for (double spare = std::clamp(kWallClearanceMetres / resolution, 1.0, kMostSpareCells);
       spare >= 1; spare /= 2) {
    if (const DriveMap inner(region, spare * resolution); inner.centres().count() > 0) {
      interior = inner.centres();
      break;
    }
  }
  return printable_centre(map, drive_map, *nearest_cell(interior, centroid(region)));
}

void check_start(const Map& map, const DriveMap& drive_map, Point start, const Location& where) {
  const Point in_grid = map.to_grid_frame(start);
  if (drive_map.fits(in_grid)) {
    return;
  }
  const std::string cause =
      fmt::format("the start {} {}", point_text(start), why_invalid(map, drive_map, in_grid));
  const auto nearest = nearest_cell(drive_map.centres(), in_grid);
  if (!nearest) {
    refuse_start(where, cause + "; " + why_nowhere(drive_map));
  }
  std::string advice =
      "the nearest valid start is " + point_text(printable_centre(map, drive_map, *nearest));
  if (const CellSet region = largest_region(drive_map.centres()); !region.contains(*nearest)) {
    advice += ", or in the largest free region " +
              point_text(printable_centre(map, drive_map, *nearest_cell(region, in_grid)));
  }
  refuse_start(where, cause + "; " + advice);
}

std::vector<Point> sample_starts(const Map& map, const DriveMap& drive_map, std::size_t count,
                                 std::uint64_t seed, const Location& map_source) {
  const std::vector<CellRun> runs = main_region(drive_map, map_source).runs();
  std::vector<std::size_t> ends;  // How many cells there are up to each run's end.
  ends.reserve(runs.size());
  for (const CellRun run : runs) {
    ends.push_back((ends.empty() ? 0 : ends.back()) + (run.end - run.begin));
  }
  if (count > ends.back()) {
    refuse(map_source, fmt::format("cannot sample {} starts from the {} cells that the robot can "
                                   "reach",
                                   count, ends.back()));
  }
  Random random(seed);
  std::set<std::size_t> taken;
  std::vector<Point> starts;
  while (starts.size() < count) {
    if (const std::size_t index = random.below(ends.back()); taken.insert(index).second) {
      const auto end = std::ranges::upper_bound(ends, index);
      const CellRun run = runs[end - ends.begin()];
      starts.push_back(
          printable_centre(map, drive_map, {run.end - static_cast<int>(*end - index), run.y}));
    }
  }
  return starts;
}

}  // namespace ippkit
