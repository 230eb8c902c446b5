#include "discs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ippkit::free_arc {
namespace {

// Samples of the importance on an arc as long as the range. More are more exact, and take longer.
constexpr double kPiecesPerRange = 64;

// The angles of the arc's ends.
std::pair<double, double> angles_of(Arc arc) {
  const auto angle = [](double bearing) {
    const double half_turn = std::abs(angle_of(direction_of(bearing)));
    return bearing <= kWholeTurn / 2 ? half_turn : 2 * std::numbers::pi - half_turn;
  };
  return {angle(arc.begin), angle(arc.end)};
}

}  // namespace

bool Disc::contains(Point point) const {
  return std::ranges::any_of(parts, [&](const Part& part) { return part.fan.contains(point); });
}

Discs::Discs(const CellSet& region, DiscKind kind, double range, Grid<float> importance)
    : region_(region),
      space_(region),
      kind_(kind),
      range_(range),
      importance_(std::move(importance)) {
  if (kind == DiscKind::geodesic) {
    Spot spot;
    for (const Point corner : space_.corners()) {
      spot = space_.locate(corner, spot);
      corners_.push_back(spot);
    }
    std::ranges::stable_sort(corners_, {}, [](Spot corner) { return corner.point.x; });
  }
}

Disc Discs::around(Spot spot) const {
  Disc disc;
  disc.parts.push_back(
      {kind_ == DiscKind::euclidean ? Fan(spot.point, range_) : space_.visible_from(spot, range_)});
  bend_round_corners(disc);
  return disc;
}

// Dijkstra's search over the corners in range. Each gets a fan with the range that is left there.
// Any corner may see any other, so it scans a list and needs no heap.
void Discs::bend_round_corners(Disc& disc) const {
  struct Bend {
    Spot spot;
    double left = 0;
    Point first_leg{};
  };
  const Point centre = disc.parts.front().fan.centre();
  std::vector<Bend> bends;
  for (auto corner = std::ranges::lower_bound(corners_, centre.x - range_, {},
                                              [](Spot spot) { return spot.point.x; });
       corner != corners_.end() && corner->point.x < centre.x + range_; ++corner) {
    if (distance(corner->point, centre) < range_ && corner->point != centre) {
      bends.push_back({*corner});
    }
  }
  while (!bends.empty()) {
    const Disc::Part& from = disc.parts.back();
    for (Bend& bend : bends) {
      const Point leg = bend.spot.point - from.fan.centre();
      const double left = from.fan.radius() - norm(leg);
      if (left > bend.left && from.fan.contains(bend.spot.point)) {
        bend.left = left;
        bend.first_leg = from.first_leg ? *from.first_leg : leg / norm(leg);
      }
    }
    const auto nearest = std::ranges::max_element(bends, {}, &Bend::left);
    if (nearest->left <= 0) {
      return;
    }
    disc.parts.push_back({space_.visible_from(nearest->spot, nearest->left), nearest->first_leg});
    bends.erase(nearest);
  }
}

Point Discs::free_arc_vector(const Disc& disc, std::span<const Disc* const> others) const {
  Point sum;
  for (const Disc::Part& part : disc.parts) {
    std::vector<Arc> arcs = part.fan.arcs();
    const auto remove_covered = [&](const Disc& other) {
      for (auto cover = other.parts.begin(); cover != other.parts.end() && !arcs.empty(); ++cover) {
        if (&*cover != &part) {
          part.fan.remove_covered(cover->fan, arcs);
        }
      }
    };
    remove_covered(disc);
    for (const Disc* other : others) {
      remove_covered(*other);
    }
    for (const Arc arc : arcs) {
      sum = sum + integrate(part, arc);
    }
  }
  return sum;
}

double Discs::weight_at(Point point) const {
  const Cell cell = region_.lattice().cell_at(point);
  if (kind_ == DiscKind::euclidean && !region_.contains(cell)) {
    return 0;
  }
  return importance_.box().empty() ? 1 : importance_.at(cell);
}

// Exact where the weight is constant. Elsewhere the weight is sampled on short pieces.
Point Discs::integrate(const Disc::Part& part, Arc arc) const {
  const Fan& fan = part.fan;
  const bool uniform = kind_ != DiscKind::euclidean && importance_.box().empty();
  if (uniform && !part.first_leg) {
    const Point chord = fan.on_circle(arc.end) - fan.on_circle(arc.begin);
    return {chord.y, -chord.x};
  }
  const auto [begin, end] = angles_of(arc);
  const double length = (end - begin) * fan.radius();
  const int pieces = uniform ? 1 : static_cast<int>(length / range_ * kPiecesPerRange) + 1;
  const Point turn = unit_vector((end - begin) / pieces);
  Point normal = unit_vector(begin + (end - begin) / pieces / 2);
  Point sum;
  for (int piece = 0; piece < pieces; ++piece) {
    const double weight = uniform ? 1 : weight_at(fan.centre() + normal * fan.radius());
    // An arc behind a corner advances as fast as the way-point nears the first corner.
    sum = sum + part.first_leg.value_or(normal) * weight;
    normal = normal * turn.x + Point{-normal.y, normal.x} * turn.y;
  }
  return sum * (length / pieces);
}

}  // namespace ippkit::free_arc
