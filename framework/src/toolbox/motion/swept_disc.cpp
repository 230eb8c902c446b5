// A disc that slides along a segment sweeps a convex shape: two discs and the band between them.
// It meets each row in one interval, so the test is one look at a run of cells for each row.

#include <algorithm>
#include <cmath>
#include <limits>

#include "ippkit/toolbox/drive_map.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// How far left and right a shape reaches within the row from `bottom` to `bottom + 1`.
struct Extent {
  double bottom;
  double left = std::numeric_limits<double>::infinity();
  double right = -std::numeric_limits<double>::infinity();

  void add(double x) {
    left = std::min(left, x);
    right = std::max(right, x);
  }
  void add_disc(Point centre, double radius) {
    const double gap = std::max({bottom - centre.y, centre.y - bottom - 1, 0.0});
    if (gap < radius) {
      const double half = std::sqrt(radius * radius - gap * gap);
      add(centre.x - half);
      add(centre.x + half);
    }
  }
  // `a` is below `b`.
  void add_line(Point a, Point b, double slope) {
    if (b.y > bottom && a.y < bottom + 1) {
      add(a.y >= bottom ? a.x : a.x + (bottom - a.y) * slope);
      add(b.y <= bottom + 1 ? b.x : a.x + (bottom + 1 - a.y) * slope);
    }
  }
};

}  // namespace

bool can_drive(const CellSet& open, double radius, Point from, Point to) {
  const double reach = radius / open.lattice().resolution - kGraze;
  if (reach <= kGraze) {
    return line_of_sight(open, from, to);
  }
  Point a = open.lattice().to_cells(from);
  Point b = open.lattice().to_cells(to);
  if (!is_within(open.box(), a) || !is_within(open.box(), b) || reach > open.box().height()) {
    return false;
  }
  if (a.y > b.y) {
    std::swap(a, b);
  }
  // A level sweep reaches no further than its end discs do.
  const bool rises = b.y > a.y;
  const double slope = rises ? (b.x - a.x) / (b.y - a.y) : 0;
  const Point side = rises ? Point{b.y - a.y, a.x - b.x} * (reach / distance(a, b)) : Point{};
  for (int y = floor_int(a.y - reach); y < b.y + reach; ++y) {
    Extent extent{static_cast<double>(y)};
    extent.add_disc(a, reach);
    extent.add_disc(b, reach);
    if (rises) {
      extent.add_line(a + side, b + side, slope);
      extent.add_line(a - side, b - side, slope);
    }
    if (extent.left < extent.right &&
        !open.contains_all({y, floor_int(extent.left), ceil_int(extent.right)})) {
      return false;
    }
  }
  return true;
}

}  // namespace ippkit
