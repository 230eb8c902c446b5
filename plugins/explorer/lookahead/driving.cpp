#include "driving.hpp"

#include <algorithm>

namespace ippkit::lookahead {
namespace {

// In cells: how exactly the first unknown cell on a leg is found, how far short of it the robot
// stops, since it may be a wall, and the least drive that is worth that. Smaller values get nearer
// to the unknown, for more tests and less room.
constexpr double kPrecision = 0.05;
constexpr double kStopShort = 0.2;
constexpr double kLeastPart = 0.5;
// The search for the frontier that blocks a leg ends after this many goals, or this many times the
// robot's reach. More find it more surely, and take longer.
constexpr std::size_t kGoalsCompared = 30;
constexpr double kSearchInReaches = 4;

}  // namespace

KnownPart known_part(const DriveMap& known, const Path& leg) {
  const double cell = known.lattice().resolution;
  KnownPart part{{leg.front()}, {}};
  for (std::size_t i = 1; i < leg.size(); ++i) {
    const Point from = leg[i - 1];
    if (known.can_drive(from, leg[i])) {
      part.path.push_back(leg[i]);
      continue;
    }
    Point good = from;
    Point bad = leg[i];
    while (distance(good, bad) > kPrecision * cell) {
      const Point middle = (good + bad) / 2;
      (known.can_drive(from, middle) ? good : bad) = middle;
    }
    if (const double metres = distance(from, good); metres > kLeastPart * cell) {
      part.path.push_back(good + (from - good) * (kStopShort * cell / metres));
    }
    part.blocked = bad;
    break;
  }
  return part;
}

Point with_margin(const Navigator& navigator, Point place) {
  const DriveMap& known = navigator.map();
  const DriveMap& inflated = navigator.inflated_map();
  const auto cell =
      inflated.is_clear(place, place) ? std::nullopt : nearest_cell(inflated.centres(), place);
  if (!cell) {
    return place;
  }
  const Point centre = known.lattice().centre(*cell);
  const double most = 2 * known.lattice().resolution + inflated.radius() - known.radius();
  return distance(place, centre) < most && known.can_drive(place, centre) ? centre : place;
}

std::optional<Goal> goal_at(Navigator& navigator, Point blocked) {
  const Lattice& lattice = navigator.map().lattice();
  const double reach = navigator.map().radius() + 2 * lattice.resolution;
  const std::vector<Goal> goals = navigator.goals(
      {.max_size = 0, .count = kGoalsCompared, .max_distance = kSearchInReaches * reach});
  const auto off = [&](const Goal& goal) {
    return distance(lattice.centre(*goal.frontier), blocked);
  };
  const auto nearest = std::ranges::min_element(goals, {}, off);
  return nearest != goals.end() && off(*nearest) < reach ? std::optional(*nearest) : std::nullopt;
}

}  // namespace ippkit::lookahead
