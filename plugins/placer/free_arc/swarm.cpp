#include "swarm.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace ippkit::free_arc {
namespace {

// A way-point whose move is shorter than this share of the range is at rest. A larger share ends
// the search sooner, and less exactly.
constexpr double kRest = 1e-4;
// Full steps overshoot a point of rest for ever, so they shrink to nothing over this last share of
// the generations. A longer share settles more exactly, and spreads the way-points less far.
constexpr double kShrinkingShare = 0.25;

}  // namespace

void Swarm::add(Point point) {
  by_x_.push_back(points_.size());
  points_.push_back(point);
  seeds_.push_back(point);
  members_.push_back({discs_.locate(point)});
}

void Swarm::relax(int generations) {
  for (int left = generations; left > 0; --left) {
    if (!generation(step_gain_ * std::min(1.0, left / kShrinkingShare / generations))) {
      return;
    }
  }
}

// Returns whether any way-point moved.
bool Swarm::generation(double gain) {
  std::ranges::sort(by_x_, {}, [&](std::size_t i) { return std::pair{points_[i].x, i}; });
  tbb::parallel_for(std::size_t{0}, members_.size(), [&](std::size_t i) {
    if (members_[i].moved) {
      members_[i].disc = discs_.around(members_[i].spot);
    }
  });
  tbb::parallel_for(std::size_t{0}, members_.size(), [&](std::size_t i) { aim(i, gain); });

  bool any_moved = false;
  for (std::size_t i = 0; i < members_.size(); ++i) {
    Member& member = members_[i];
    const Point next = member.blocked ? detour(points_[i], member.goal) : member.goal;
    member.moved = next != points_[i];
    if (member.moved) {
      points_[i] = next;
      member.spot = discs_.locate(next, member.spot);
      any_moved = true;
    }
  }
  return any_moved;
}

void Swarm::aim(std::size_t index, double gain) {
  const Point here = points_[index];
  const double reach = 2 * world_.range;
  thread_local std::vector<const Disc*> others;
  others.clear();
  const auto x_of = [&](std::size_t i) { return points_[i].x; };
  for (auto other = std::ranges::lower_bound(by_x_, here.x - reach, {}, x_of);
       other != by_x_.end() && x_of(*other) < here.x + reach; ++other) {
    // Of two way-points on one spot, the first has the arcs.
    const bool covers =
        points_[*other] == here ? *other < index : std::abs(points_[*other].y - here.y) < reach;
    if (covers) {
      others.push_back(&members_[*other].disc);
    }
  }
  Member& member = members_[index];
  const Point move = discs_.free_arc_vector(member.disc, others) * gain;
  member.goal = here;
  // Where the robot does not fit, the way-point goes part of the way or slides along the wall.
  for (const Point tried : {move, move / 2, Point{move.x, 0}, Point{0, move.y}, move / 4}) {
    if (norm(tried) > kRest * world_.range && can_stand(here + tried)) {
      member.goal = here + tried;
      break;
    }
  }
  member.blocked = member.goal != here && !world_.map.is_clear(here, member.goal);
}

bool Swarm::can_stand(Point point) const {
  const Lattice& lattice = world_.map.lattice();
  const Cell cell = lattice.cell_at(point);
  return world_.reachable.contains(cell) && world_.map.is_clear(point, lattice.centre(cell));
}

// As far along the avoider's path as the straight move would have gone.
Point Swarm::detour(Point from, Point goal) {
  const Result<Path> path = avoider_.plan({world_.map, from, goal});
  if (!path) {
    return from;
  }
  double left = distance(from, goal);
  Point at = from;
  for (const Point next : *path) {
    const double leg = distance(at, next);
    if (leg > left) {
      at = at + (next - at) * (left / leg);
      break;
    }
    left -= leg;
    at = next;
  }
  return can_stand(at) ? at : from;
}

}  // namespace ippkit::free_arc
