#include "toolbox/motion/polylines.hpp"

#include <algorithm>
#include <limits>

#include "ippkit/toolbox/cells.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// Cells. A finer bisection comes nearer to the obstacle, for more tests.
constexpr double kSlidePrecision = 0.05;

// The point furthest along the way from `bend` to `towards` that has a clear line to `anchor`.
Point slide(const DriveMap& map, Point anchor, Point bend, Point towards) {
  Point good = bend;
  for (Point bad = towards; distance(good, bad) > kSlidePrecision * map.lattice().resolution;) {
    const Point middle = (good + bad) / 2;
    (map.is_clear(anchor, middle) ? good : bad) = middle;
  }
  return map.is_clear(good, towards) ? good : bend;
}

}  // namespace

std::size_t blocked_legs(const DriveMap& map, const Path& route) {
  std::size_t blocked = 0;
  for (std::size_t i = 1; i < route.size(); ++i) {
    blocked += map.can_drive(route[i - 1], route[i]) ? 0 : 1;
  }
  return blocked;
}

Path with_clearance(const DriveMap& map, const DriveMap& inflated, Path path) {
  const Lattice& lattice = map.lattice();
  const int reach = ceil_int((inflated.radius() - map.radius()) / lattice.resolution);
  for (std::size_t i = 1; i + 1 < path.size(); ++i) {
    const Point vertex = path[i];
    if (inflated.centres().contains(lattice.cell_at(vertex))) {
      continue;
    }
    const Box box = Box::of(lattice.cell_at(vertex)).padded(reach);
    double least = std::numeric_limits<double>::infinity();
    for_each_member(inflated.centres(), box, [&](Cell cell) {
      const Point centre = lattice.centre(cell);
      if (distance(vertex, centre) < least && map.is_clear(path[i - 1], centre) &&
          map.is_clear(centre, path[i + 1])) {
        least = distance(vertex, centre);
        path[i] = centre;
      }
    });
  }
  path.erase(std::unique(path.begin(), path.end()), path.end());
  return inflated.shortened(path);
}

Path pulled_taut(const DriveMap& map, Path path) {
  for (std::size_t i = 1; i + 1 < path.size();) {
    if (map.is_clear(path[i - 1], path[i + 1])) {
      path.erase(path.begin() + static_cast<std::ptrdiff_t>(i));
      continue;
    }
    path[i] = slide(map, path[i - 1], path[i], path[i + 1]);
    path[i] = slide(map, path[i + 1], path[i], path[i - 1]);
    ++i;
  }
  return path;
}

std::optional<std::size_t> vertices_passed(const Path& route, Point position, double most,
                                           double tolerance) {
  std::optional<std::size_t> passed;
  for (std::size_t i = 0; i < route.size() && most >= -tolerance; ++i) {
    const Point offset = position - route[i];
    const Point along = i + 1 < route.size() ? route[i + 1] - route[i] : Point{};
    const bool is_on_leg = std::abs(cross(along, offset)) <= tolerance * norm(along) &&
                           dot(along, offset) > 0 && dot(along, offset) < dot(along, along);
    if (norm(offset) <= tolerance || (is_on_leg && norm(offset) <= most + tolerance)) {
      passed = i + 1;
    }
    most -= norm(along);
  }
  return passed;
}

}  // namespace ippkit
