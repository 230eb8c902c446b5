// A fan is a circle and the walls within it, sorted by bearing. The free arcs are found exactly:
// the circle is cut wherever it crosses another fan's boundary, so that each piece lies wholly
// inside or outside that fan, and one test at its middle decides which.

#include "fan.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ippkit::free_arc {
namespace {

// Bearings, or shares of the radius, that differ by less than this are the same.
constexpr double kSame = 1e-9;

// The shares of the way from `a` to `b` at which that line meets a circle around the origin.
std::optional<std::pair<double, double>> meet_circle(Point a, Point b, double radius) {
  const Point along = b - a;
  const double squared = dot(along, along);
  const double half = dot(a, along);
  const double discriminant = half * half - squared * (dot(a, a) - radius * radius);
  if (discriminant <= 0) {
    return std::nullopt;
  }
  const double root = std::sqrt(discriminant);
  return std::pair{(-half - root) / squared, (-half + root) / squared};
}

}  // namespace

double bearing_of(Point vector) {
  const double size = std::abs(vector.x) + std::abs(vector.y);
  const double across = size > 0 ? vector.x / size : 1;
  return vector.y < 0 ? 3 + across : 1 - across;
}

Point direction_of(double bearing) {
  const double x = bearing < 2 ? 1 - bearing : bearing - 3;
  const Point vector{x, bearing < 2 ? 1 - std::abs(x) : std::abs(x) - 1};
  return vector / norm(vector);
}

void Fan::add_wall(Point right, Point left) {
  const auto shares = meet_circle(right, left, radius_);
  if (!shares || shares->first >= 1 || shares->second <= 0) {
    return;
  }
  const Point a = shares->first > 0 ? right + (left - right) * shares->first : right;
  const Point b = shares->second < 1 ? right + (left - right) * shares->second : left;
  const Arc hides{bearing_of(a), bearing_of(b)};
  if (hides.begin < hides.end) {
    walls_.push_back({hides, a, b});
  } else if (hides.begin - hides.end > 1) {
    walls_.push_back({{hides.begin, kWholeTurn}, a, b});
    walls_.push_back({{0, hides.end}, a, b});
  }
}

void Fan::finish() {
  std::ranges::sort(walls_, [](const Wall& a, const Wall& b) {
    return a.hides.begin + a.hides.end < b.hides.begin + b.hides.end;
  });
  const auto add_shadow = [&](Point near, Point far) {
    if (dot(far - near, far - near) > kSame * radius_ * radius_) {
      shadows_.emplace_back(centre_ + near, centre_ + far);
    }
  };
  for (std::size_t i = 0; i < walls_.size(); ++i) {
    const Wall& wall = walls_[i];
    const bool last = i + 1 == walls_.size();
    const Wall& next = walls_[last ? 0 : i + 1];
    if (next.hides.begin + (last ? kWholeTurn : 0) - wall.hides.end > kSame) {
      add_shadow(wall.left, wall.left * (radius_ / norm(wall.left)));
      add_shadow(next.right, next.right * (radius_ / norm(next.right)));
    } else if (wall.left != next.left) {
      add_shadow(wall.left, next.right);
    }
  }
}

bool Fan::contains(Point point) const {
  const Point offset = point - centre_;
  if (dot(offset, offset) >= radius_ * radius_) {
    return false;
  }
  if (walls_.empty()) {
    return true;
  }
  const double bearing = bearing_of(offset);
  const auto wall =
      std::ranges::partition_point(walls_, [&](const Wall& w) { return w.hides.end < bearing; });
  return wall == walls_.end() || bearing < wall->hides.begin - kSame ||
         cross(wall->left - wall->right, offset - wall->right) > 0;
}

std::vector<Arc> Fan::arcs() const {
  std::vector<Arc> arcs;
  double begin = 0;
  for (const Wall& wall : walls_) {
    if (wall.hides.begin - begin > kSame) {
      arcs.push_back({begin, wall.hides.begin});
    }
    begin = std::max(begin, wall.hides.end);
  }
  if (kWholeTurn - begin > kSame) {
    arcs.push_back({begin, kWholeTurn});
  }
  return arcs;
}

// An arc ends where it meets a wall, so it can only enter `other` through its circle or a shadow's
// edge.
void Fan::find_crossings(const Fan& other, std::vector<double>& bearings) const {
  const Point towards = other.centre_ - centre_;
  const double apart = norm(towards);
  if (apart > std::abs(radius_ - other.radius_)) {
    const double along =
        (apart * apart + radius_ * radius_ - other.radius_ * other.radius_) / (2 * apart);
    const double across = std::sqrt(std::max(radius_ * radius_ - along * along, 0.0));
    for (const double side : {-across, across}) {
      bearings.push_back(bearing_of(towards * along + Point{-towards.y, towards.x} * side));
    }
  }
  for (const auto& [from, to] : other.shadows_) {
    // Most edges lie wholly inside the circle, or outside and lead to or from it.
    const Point a = from - centre_;
    const Point b = to - centre_;
    const bool outside = dot(a, a) > radius_ * radius_;
    if (outside == (dot(b, b) > radius_ * radius_) &&
        (!outside || dot(a, b - a) * dot(b, b - a) > 0)) {
      continue;
    }
    if (const auto shares = meet_circle(a, b, radius_)) {
      for (const double share : {shares->first, shares->second}) {
        if (share >= 0 && share <= 1) {
          bearings.push_back(bearing_of(a + (b - a) * share));
        }
      }
    }
  }
}

void Fan::remove_covered(const Fan& other, std::vector<Arc>& arcs) const {
  if (arcs.empty() || distance(centre_, other.centre_) >= radius_ + other.radius_) {
    return;
  }
  thread_local std::vector<double> cuts;
  thread_local std::vector<Arc> kept;
  cuts.assign(1, kWholeTurn);
  kept.clear();
  find_crossings(other, cuts);
  std::ranges::sort(cuts);
  auto cut = cuts.begin();
  for (const Arc arc : arcs) {
    for (double begin = arc.begin; begin < arc.end;) {
      cut = std::upper_bound(cut, cuts.end(), begin);
      const double end = std::min(*cut, arc.end);
      if (!other.contains(on_circle((begin + end) / 2))) {
        if (!kept.empty() && kept.back().end == begin) {
          kept.back().end = end;
        } else {
          kept.push_back({begin, end});
        }
      }
      begin = end;
    }
  }
  arcs = kept;
}

}  // namespace ippkit::free_arc
