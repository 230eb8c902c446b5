// A tolerance first shrinks the robot. What is left of it once the robot is a point is the depth to
// which that point may sink into a wall. Depth alone would let it through any thin wall, so a
// companion follows it on the free cells, by steps between neighbours and on a short leash. The
// path has gone through when the companion cannot get to the free cell nearest to the point.

#include "score/collisions.hpp"

#include <algorithm>
#include <numbers>
#include <vector>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// In cells. The point is tested this often, and the leash has twice that to spare. A shorter stride
// tells a graze from a crossing more finely, and costs more tests for each segment that touches.
constexpr double kStride = 0.125;
constexpr double kFinestStride = 1.0 / 256;

// In cells, as is `point`.
double gap_to(Cell cell, Point point) {
  return norm({std::max({cell.x - point.x, point.x - cell.x - 1, 0.0}),
               std::max({cell.y - point.y, point.y - cell.y - 1, 0.0})});
}

class SunkenPoint {
 public:
  SunkenPoint(const CellSet& open, double depth)
      : open_(&open), most_depth_(depth / open.lattice().resolution) {}

  // The share of the segment that is allowed; nothing if all is. Each begins where the last ended.
  std::optional<double> drive(Point from, Point to) {
    if (line_of_sight(*open_, from, to)) {
      companions_.clear();
      return std::nullopt;
    }
    const Point begin = open_->lattice().to_cells(from);
    const Point end = open_->lattice().to_cells(to);
    const double parts =
        std::ceil(distance(begin, end) / std::clamp(most_depth_ / 2, kFinestStride, kStride));
    for (double part = 0; part <= parts; ++part) {
      if (!follow(begin + (end - begin) * (part / parts))) {
        companions_.clear();
        return std::max(part - 1, 0.0) / parts;
      }
    }
    return std::nullopt;
  }

 private:
  // The nearest free cell, if it is within the allowed depth.
  [[nodiscard]] std::optional<Cell> nearest_free(Point point) const {
    const int reach = ceil_int(most_depth_) + 1;
    if (!is_within(open_->box().padded(reach), point)) {
      return std::nullopt;
    }
    const Cell own{floor_int(point.x), floor_int(point.y)};
    std::optional<Cell> nearest;
    double least = most_depth_ + kGraze;
    for (int rise = 0; rise <= reach && rise - 1 < least; ++rise) {
      for (const int y : {own.y + rise, own.y - rise}) {
        for (int x = own.x - ceil_int(least); x <= own.x + ceil_int(least); ++x) {
          if (open_->contains({x, y}) && gap_to({x, y}, point) < least) {
            least = gap_to({x, y}, point);
            nearest = Cell{x, y};
          }
        }
      }
    }
    return nearest;
  }

  // Moves the companions, which are all the places where one could be by now.
  bool follow(Point point) {
    const std::optional<Cell> nearest = nearest_free(point);
    if (!nearest) {
      return false;
    }
    if (companions_.empty()) {
      companions_.push_back(*nearest);
    }
    const double depth = gap_to(*nearest, point);
    // Inside a square corner, the way round it is this far from the point.
    const double leash = std::numbers::sqrt2 * depth + 2 * kStride;
    for (std::size_t i = 0; i < companions_.size(); ++i) {
      for (const Cell side : std::span(kNeighbours).first(4)) {
        const Cell next = companions_[i] + side;
        if (open_->contains(next) && gap_to(next, point) <= leash &&
            std::ranges::count(companions_, next) == 0) {
          companions_.push_back(next);
        }
      }
    }
    std::erase_if(companions_, [&](Cell cell) { return gap_to(cell, point) > leash; });
    return std::ranges::any_of(companions_,
                               [&](Cell cell) { return gap_to(cell, point) <= depth + kGraze; });
  }

  const CellSet* open_;
  double most_depth_;
  std::vector<Cell> companions_;
};

}  // namespace

Collisions find_collisions(const DriveMap& map, std::span<const Point> path, double tolerance) {
  const double radius = map.radius() - tolerance;
  SunkenPoint point(map.open(), -radius);
  const auto allowed_share = [&](Point from, Point to) -> std::optional<double> {
    if (radius < 0) {
      return point.drive(from, to);
    }
    return can_drive(map.open(), radius, from, to)
               ? std::nullopt
               : std::optional(drivable_share(map.open(), radius, from, to).safe);
  };
  Collisions collisions;
  double driven = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point from = path[i - 1];
    const double length = distance(from, path[i]);
    if (const auto share = length > 0 ? allowed_share(from, path[i]) : std::nullopt;
        share && ++collisions.segments == 1) {
      collisions.first = {from + (path[i] - from) * *share, driven + length * *share};
    }
    driven += length;
  }
  return collisions;
}

DrivableShare drivable_share(const CellSet& open, double radius, Point from, Point to) {
  DrivableShare share;
  constexpr int kHalvings = 40;  // To 1e-12 of the segment.
  for (int i = 0; i < kHalvings; ++i) {
    const double middle = (share.safe + share.blocked) / 2;
    (can_drive(open, radius, from, from + (to - from) * middle) ? share.safe : share.blocked) =
        middle;
  }
  return share;
}

}  // namespace ippkit
