// Putting a probe q between two stops a and b of a path adds d(a, q) + d(q, b) - d(a, b). A cell's
// detour is the least of that over the probes that see it, and groups grow from the peaks.

#include "group_finder.hpp"

#include <algorithm>
#include <cmath>

namespace ippkit::watchman {
namespace {

// The peaks that are grown into groups and compared. More may find a better one, for a flood each.
constexpr std::size_t kProposals = 8;
// More probes give closer detours. Each takes a view, and a length to every corner.
constexpr double kMostProbes = 8000;
constexpr double kMostProbeLengths = 1.2e7;

int probe_spacing(const KnownWorld& world, const Geodesics& geodesics) {
  const double count =
      std::min(kMostProbes, kMostProbeLengths / static_cast<double>(geodesics.corner_count() + 1));
  return static_cast<int>(
      std::ceil(std::sqrt(static_cast<double>(world.reachable.count()) / count)));
}

}  // namespace

GroupFinder::GroupFinder(const KnownWorld& world, const Geodesics& geodesics,
                         std::size_t group_size)
    : world_(&world),
      geodesics_(&geodesics),
      group_size_(group_size),
      detours_(world, probe_spacing(world, geodesics), world.map.lattice().resolution) {
  std::vector<Point> points;
  for (const DetourMap::Probe& probe : detours_.probes()) {
    points.push_back(world.map.lattice().centre(probe.cell));
    work_per_aim_ += static_cast<double>(200 + 4 * probe.view.size());
  }
  probes_ = geodesics.prepare(points);
  work_per_aim_ += 50 * static_cast<double>(world.targets.count());
}

// In the units of Geodesics. After the last stop there is no way back.
std::vector<int> GroupFinder::probe_detours(std::span<const Point> stops) const {
  const PreparedPoints places = geodesics_->prepare(stops);
  std::vector<int> least(probes_.points.size(), kFar);
  std::vector<Length> before(least.size());
  std::vector<Length> after(least.size());
  std::vector<Length> legs(stops.size());
  for (std::size_t stop = 0; stop < stops.size(); ++stop) {
    before.swap(after);
    geodesics_->measure(places, stop, probes_, after);
    geodesics_->measure(places, stop, places, legs);
    for (std::size_t i = 0; i < least.size() && stop > 0; ++i) {
      least[i] = std::min(least[i], before[i] + after[i] - legs[stop - 1]);
    }
  }
  for (std::size_t i = 0; i < least.size(); ++i) {
    least[i] = std::min<int>(least[i], after[i]);
  }
  return least;
}

void GroupFinder::aim_at(std::span<const Point> stops, const std::vector<Cell>& left_out) {
  std::vector<std::pair<int, std::size_t>> order;
  for (const int units : probe_detours(stops)) {
    order.emplace_back(units, order.size());
  }
  std::ranges::sort(order);
  const Lattice& lattice = world_->map.lattice();
  detours_.clear();
  for (const auto& [units, index] : order) {
    const DetourMap::Probe& probe = detours_.probes()[index];
    const double metres = units * geodesics_->unit();
    detours_.look(probe.view, [&](Cell cell) {
      const double away = distance(lattice.centre(probe.cell), lattice.centre(cell));
      return metres + DetourMap::kDistanceShare * away;
    });
  }
  detours_.leave_out(left_out);
}

std::vector<Cell> GroupFinder::regrow(std::span<const Cell> cells) const {
  const Cell hardest = std::ranges::max(cells, {}, [&](Cell cell) { return detours_.at(cell); });
  return detours_.grow(hardest, group_size_);
}

// A path either makes the detour to a cell, or pays for all the cells before it in the group.
std::optional<GroupFinder::Proposal> GroupFinder::propose(double price) const {
  std::optional<Proposal> best;
  std::size_t grown = 0;
  CellSet used(world_->map.lattice(), world_->targets.box());
  for (const Cell peak : detours_.peaks()) {
    if (used.contains(peak) || grown++ >= kProposals) {
      continue;
    }
    Proposal proposal{detours_.grow(peak, group_size_), detours_.at(peak)};
    double charge = 0;
    for (const Cell cell : proposal.cells) {
      used.set(cell, true);
      proposal.gain = std::min(proposal.gain, std::max(detours_.at(cell), 0.0F) + charge);
      charge += price;
    }
    if (!best || proposal.gain > best->gain) {
      best = std::move(proposal);
    }
  }
  return best;
}

}  // namespace ippkit::watchman
