#include "floor_cells.hpp"

#include <algorithm>
#include <utility>

#include "ippkit/toolbox/cells.hpp"

namespace ippkit::watchman {

CellSet floor_cells(const KnownWorld& world) {
  // No point of a cell is further from another cell's square than their centres are apart.
  const CellSet& open = world.map.open();
  const double reach = world.map.radius() / open.lattice().resolution - 1e-6;
  const int rows = static_cast<int>(reach);
  CellSet floor = open;
  const Box box = open.box().padded(1);
  for (int y = box.min.y; y < box.max.y && rows > 0; ++y) {
    for_each_gap(open, {y, box.min.x, box.max.x}, [&](CellRun wall) {
      for (int rise = -rows; rise <= rows; ++rise) {
        const int columns = static_cast<int>(std::sqrt(reach * reach - rise * rise));
        floor.erase({y + rise, wall.begin - columns, wall.end + columns});
      }
    });
  }
  return DriveMap(std::move(floor), 0).reachable_from(world.start);
}

Point inside(const CellSet& cells, Point point) {
  constexpr double kInset = 1e-3;
  const Point at = cells.lattice().to_cells(point);
  for (const Point shift : {Point{1, 1}, Point{-1, 1}, Point{1, -1}, Point{-1, -1}}) {
    const Cell cell{floor_int(at.x + shift.x * 1e-6), floor_int(at.y + shift.y * 1e-6)};
    if (cells.contains(cell)) {
      return cells.lattice().to_metres({std::clamp(at.x, cell.x + kInset, cell.x + 1 - kInset),
                                        std::clamp(at.y, cell.y + kInset, cell.y + 1 - kInset)});
    }
  }
  return point;
}

std::vector<ConvexCorner> convex_corners(const CellSet& cells) {
  std::vector<ConvexCorner> corners;
  for (const CellRun run : cells.runs()) {
    for (const int rise : {-1, 1}) {
      for (const int x : {run.begin, run.end}) {
        if (cells.contains_all({run.y + rise, x - 1, x + 1})) {
          corners.push_back({{x, run.y + std::max(rise, 0)}, x == run.begin ? rise : -rise});
        }
      }
    }
  }
  return corners;
}

double range_in_cells(const KnownWorld& world) {
  const Box box = world.map.open().box();
  return std::min<double>(world.range / world.map.lattice().resolution, box.width() + box.height());
}

}  // namespace ippkit::watchman
