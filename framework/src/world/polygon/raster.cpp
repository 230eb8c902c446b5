// Scan conversion. A line through each row of cell centres crosses the polygons' edges, and the
// centres with a positive winding number are free. Where the line leaves and re-enters the polygons
// between two centres, it has crossed a wall too thin to hold one, and that cell is blocked. A
// second sweep, by columns, finds the thin walls that run along the rows.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "world/map_cells.hpp"
#include "world/polygon/polygon.hpp"

namespace ippkit {
namespace {

// A gap of fewer cells between two polygons comes from rounding. More would open real walls.
constexpr double kRasterSliver = 1e-6;
// Of edges with sweep lines. More admits larger drawings, and longer waits.
constexpr double kMostCrossings = 2e7;

// In cells, from its lower end. Going right across it adds `winding` to the number of polygons that
// one is inside.
struct Edge {
  Point low;
  Point high;
  int winding = 0;
  std::size_t polygon = 0;
};

struct Crossing {
  double x = 0;
  int winding = 0;
  std::size_t polygon = 0;
};

// With `is_turned`, x and y are swapped, so that rows stand for columns.
std::vector<Edge> edges_of(const std::vector<Polygon>& polygons, const Lattice& lattice,
                           bool is_turned, const Location& source) {
  const auto in_cells = [&](Point point) {
    const Point cells = lattice.to_cells(point);
    return is_turned ? Point{cells.y, cells.x} : cells;
  };
  std::vector<Edge> edges;
  double crossings = 0;
  for (std::size_t p = 0; p < polygons.size(); ++p) {
    for (const Ring& ring : polygons[p]) {
      Point from = in_cells(ring.points.back());
      for (const Point point : ring.points) {
        const Point to = in_cells(point);
        const int winding = (to.y < from.y) != is_turned ? 1 : -1;
        edges.push_back(to.y < from.y ? Edge{to, from, winding, p} : Edge{from, to, winding, p});
        crossings += std::abs(to.y - from.y);
        from = to;
      }
    }
  }
  if (crossings > kMostCrossings) {
    refuse(source, fmt::format("the edges are longer in all than the limit of {} cells; use a "
                               "coarser resolution",
                               kMostCrossings));
  }
  std::ranges::sort(edges, {}, [](const Edge& edge) { return edge.low.y; });
  return edges;
}

// Calls visit(row, crossings) for the line through each row's centres, crossings from the left.
template <class Visit>
void sweep(const std::vector<Edge>& edges, int rows, Visit visit) {
  std::vector<Edge> active;
  std::vector<Crossing> crossings;
  auto next = edges.begin();
  for (int row = 0; row < rows; ++row) {
    const double y = row + 0.5;
    for (; next != edges.end() && next->low.y <= y; ++next) {
      active.push_back(*next);
    }
    std::erase_if(active, [&](const Edge& edge) { return edge.high.y <= y; });
    crossings.clear();
    for (const auto& [low, high, winding, polygon] : active) {
      crossings.push_back(
          {low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y)), winding, polygon});
    }
    std::ranges::sort(crossings, {},
                      [](const Crossing& c) { return std::tuple(c.x, c.winding, c.polygon); });
    visit(row, crossings);
  }
}

int first_centre_from(double x) { return static_cast<int>(std::ceil(x - 0.5)); }

// Frees the centres inside any polygon, and returns whether one lies in two.
bool fill_row(int row, const std::vector<Crossing>& crossings, CellSet& free) {
  bool overlaps = false;
  int depth = 0;
  for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
    depth += crossings[i].winding;
    const CellRun run{row, first_centre_from(crossings[i].x),
                      first_centre_from(crossings[i + 1].x)};
    if (depth > 0) {
      free.insert(run);
      overlaps = overlaps || (depth > 1 && run.begin < run.end);
    }
  }
  return overlaps;
}

// Calls block(column) for each wall that the row crosses between one centre and the next. An edge
// that two polygons share is no wall.
template <class Block>
void find_thin_walls(const std::vector<Crossing>& crossings, Block block) {
  const Crossing* exit = nullptr;
  int depth = 0;
  for (const Crossing& crossing : crossings) {
    const bool was_inside = depth > 0;
    depth += crossing.winding;
    if (was_inside && depth == 0) {
      exit = &crossing;
    } else if (!was_inside && depth > 0 && exit != nullptr &&
               first_centre_from(exit->x) == first_centre_from(crossing.x) &&
               (crossing.x - exit->x > kRasterSliver || exit->polygon == crossing.polygon)) {
      block(static_cast<int>((exit->x + crossing.x) / 2));
    }
  }
}

void block_small_holes(const std::vector<Polygon>& polygons, CellSet& free) {
  for (const Polygon& polygon : polygons) {
    for (const Ring& hole : std::span(polygon).subspan(1)) {
      const Bounds bounds = Bounds::of(hole.points);
      if (std::max(bounds.size().x, bounds.size().y) <= free.lattice().resolution) {
        free.set(free.lattice().cell_at((bounds.min + bounds.max) / 2), false);
      }
    }
  }
}

}  // namespace

OccupancyGrid rasterise(const std::vector<Polygon>& polygons, double resolution,
                        const Location& source) {
  const Bounds bounds = bounds_of(polygons);
  const Point first{std::floor(bounds.min.x / resolution + kRasterSliver) - 1,
                    std::floor(bounds.min.y / resolution + kRasterSliver) - 1};
  const Box box =
      map_box(std::ceil(bounds.max.x / resolution - kRasterSliver) + 1 - first.x,
              std::ceil(bounds.max.y / resolution - kRasterSliver) + 1 - first.y, source);
  const Lattice lattice{first * resolution, resolution};
  const std::vector<Edge> row_edges = edges_of(polygons, lattice, false, source);
  const std::vector<Edge> column_edges = edges_of(polygons, lattice, true, source);
  CellSet free(lattice, box);
  bool overlaps = false;
  sweep(row_edges, box.height(), [&](int y, const auto& crossings) {
    overlaps = fill_row(y, crossings, free) || overlaps;
    find_thin_walls(crossings, [&](int x) { free.set({x, y}, false); });
  });
  sweep(column_edges, box.width(), [&](int x, const auto& crossings) {
    find_thin_walls(crossings, [&](int y) { free.set({x, y}, false); });
  });
  block_small_holes(polygons, free);
  if (overlaps) {
    warn(source.text() +
         ": polygons overlap, and all of them count as free; an obstacle must be a hole");
  }
  return walled_grid(free, box);
}

}  // namespace ippkit
