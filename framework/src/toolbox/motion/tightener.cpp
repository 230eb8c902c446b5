// String pulling. A vertex that wraps no obstacle is dropped if its neighbours see each other, and
// else replaced by the convex hull of the corners inside the triangle of the three.

#include "toolbox/motion/tightener.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// Cells that a path keeps between the robot and a corner, so that rounding cannot make it collide.
constexpr double kCornerMarginCells = 0.004;

bool wraps(Point from, const Bend& bend, Point to) {
  const double turn = cross(bend.at - from, to - bend.at);
  return turn * cross(bend.at - from, bend.inward) > 0 &&
         turn * cross(to - bend.at, bend.inward) > 0;
}

}  // namespace

double length_of(const Way& way) {
  double total = 0;
  for (std::size_t i = 1; i < way.size(); ++i) {
    total += distance(way[i - 1].at, way[i].at);
  }
  return total;
}

Way reversed(Way way) {
  std::ranges::reverse(way);
  return way;
}

Path points_of(const Way& way) {
  Path path(way.size());
  std::ranges::transform(way, path.begin(), &Bend::at);
  return path;
}

Point nearest_on(const Way& way, Point point) {
  Point nearest = way.front().at;
  for (std::size_t i = 1; i < way.size(); ++i) {
    const Point from = way[i - 1].at;
    const Point along = way[i].at - from;
    const double share = dot(point - from, along) / dot(along, along);
    const Point foot = from + along * (share > 0 ? std::min(share, 1.0) : 0);
    nearest =
        dot(point - foot, point - foot) < dot(point - nearest, point - nearest) ? foot : nearest;
  }
  return nearest;
}

Tightener::Tightener(const DriveMap& map)
    : map_(&map),
      offset_(std::min(map.radius() / map.lattice().resolution + kCornerMarginCells, 0.5)),
      corners_(map.lattice(), {}) {
  update(map.centres().box());
}

void Tightener::update(Box changed) {
  const CellSet& centres = map_->centres();
  corners_.grow(centres.box());
  const Box box = changed.padded(1).clipped(centres.box());
  for (int y = box.min.y; y < box.max.y; ++y) {
    corners_.erase({y, box.min.x, box.max.x});
    // A corner lies at an end of a run of centres, in its own row or in the one below.
    for (const int row : {y, y - 1}) {
      for (int x = box.min.x - 1; x < box.max.x;) {
        const CellRun rest{row, x, box.max.x};
        x = centres.contains({x, row}) ? centres.next_gap(rest) : centres.next_member(rest);
        corners_.set({x, y}, inward_at({x, y}) != Point{});
      }
    }
  }
}

// Towards the one blocked cell among the four that meet here; zero if there is not just one.
Point Tightener::inward_at(Cell corner) const {
  Point inward;
  int blocked = 0;
  for (const Cell side : {Cell{0, 0}, Cell{-1, 0}, Cell{0, -1}, Cell{-1, -1}}) {
    if (!map_->centres().contains(corner + side)) {
      inward = {2.0 * side.x + 1, 2.0 * side.y + 1};
      ++blocked;
    }
  }
  return blocked == 1 ? inward : Point{};
}

Way Tightener::corners_within(Point from, Point apex, Point to) const {
  const Lattice& lattice = map_->lattice();
  const std::array<Point, 3> vertices{lattice.to_cells(from), lattice.to_cells(apex),
                                      lattice.to_cells(to)};
  const auto [a, b, c] = vertices;
  const double side = cross(c - a, b - a) > 0 ? 1 : -1;
  const auto [bottom, top] = std::minmax({a.y, b.y, c.y});
  Way found;
  for (int y = floor_int(bottom); y <= ceil_int(top); ++y) {
    // The triangle's extent within half a row, and a cell to spare.
    double left = std::numeric_limits<double>::infinity();
    double right = -left;
    for (std::size_t i = 0; i < 3; ++i) {
      const Point p = vertices[i];
      const Point q = vertices[(i + 1) % 3];
      if (std::min(p.y, q.y) <= y + 1 && std::max(p.y, q.y) >= y - 1) {
        for (const double edge : {y - 1.0, y + 1.0}) {
          const double share = p.y == q.y ? 0 : std::clamp((edge - p.y) / (q.y - p.y), 0.0, 1.0);
          left = std::min(left, p.x + (q.x - p.x) * share);
          right = std::max(right, p.x + (q.x - p.x) * share);
        }
      }
    }
    const int end = ceil_int(right) + 1;
    for (int x = floor_int(left); (x = corners_.next_member({y, x, end})) < end; ++x) {
      const Point corner{static_cast<double>(x), static_cast<double>(y)};
      if (side * cross(b - a, corner - a) <= 1e-7 && side * cross(c - b, corner - b) <= 1e-7) {
        const Point inward = inward_at({x, y});
        const Point bend = corner - inward * offset_;
        if (side * cross(c - a, bend - a) > 1e-7) {
          found.push_back({lattice.to_metres(bend), inward});
        }
      }
    }
  }
  return found;
}

// The bends between `from` and `to`, by gift wrapping of the corners in the triangle. Empty unless
// the robot can drive through them.
Way Tightener::hull_under(Point from, Point apex, Point to) const {
  Way corners = corners_within(from, apex, to);
  const double side = cross(to - from, apex - from) > 0 ? 1 : -1;
  const double level = 1e-9 * map_->lattice().resolution * map_->lattice().resolution;
  Way hull;
  for (Point last = from;;) {
    std::erase_if(corners, [&](const Bend& corner) {
      return side * cross(to - last, corner.at - last) <= level;
    });
    Bend next{to};
    for (const Bend& corner : corners) {
      const double turn = side * cross(next.at - last, corner.at - last);
      if (turn > level || (turn >= -level && distance(last, corner.at) > distance(last, next.at))) {
        next = corner;
      }
    }
    if ((corners.empty() && hull.empty()) || !map_->can_drive(last, next.at)) {
      return {};
    }
    if (next.at == to) {
      return hull;
    }
    last = hull.emplace_back(next).at;
  }
}

void Tightener::extend(Way& way, Bend next) const {
  if (!way.empty() && way.back().at == next.at) {
    return;
  }
  while (way.size() > 1) {
    const Point from = way[way.size() - 2].at;
    const Bend apex = way.back();
    if (wraps(from, apex, next.at)) {
      break;
    }
    if (map_->can_drive(from, next.at)) {
      way.pop_back();
      if (from == next.at) {
        return;
      }
      continue;
    }
    const Way hull = hull_under(from, apex.at, next.at);
    if (hull.empty()) {
      break;
    }
    const double saved = distance(from, apex.at) + distance(apex.at, next.at) - length_of(hull) -
                         distance(from, hull.front().at) - distance(hull.back().at, next.at);
    if (saved < 1e-6 * map_->lattice().resolution) {
      way.back() = hull.front().at == apex.at ? hull.front() : apex;
      break;
    }
    way.pop_back();
    extend(way, hull);
  }
  way.push_back(next);
}

void Tightener::extend(Way& way, std::span<const Bend> more) const {
  for (const Bend& bend : more) {
    extend(way, bend);
  }
}

Way Tightener::tightened(std::span<const Point> path) const {
  Way way;
  for (const Point point : path) {
    extend(way, {point});
  }
  return way;
}

}  // namespace ippkit
