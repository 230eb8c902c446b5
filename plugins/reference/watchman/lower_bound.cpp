#include "lower_bound.hpp"

#include <algorithm>
#include <numbers>

#include "group_bound.hpp"

namespace ippkit::watchman {

GroupProblem::GroupProblem(const KnownWorld& known_world, double known_length)
    : world(known_world),
      may_miss(world.targets.count() - cells_needed(world.targets.count(), world.coverage)),
      roomy(roomy_cells(world)),
      geodesics(roomy, 1.5 * known_length),
      legs(geodesics),
      most_price(may_miss == 0 ? 0 : 0.5 * known_length / static_cast<double>(may_miss)) {
  // About how many cells it is from the middle of a group to the edge of the region that sees it.
  const auto area = static_cast<double>(world.targets.count());
  const double sight =
      std::max(std::min(world.range / roomy.lattice().resolution, std::sqrt(area) / 2),
               std::sqrt(static_cast<double>(may_miss)));
  sample_side = std::max(1, static_cast<int>(std::lround(sight / 10)));
  least_side = sight / 100;
  budget = std::min(1.2e5 * area * std::min(1.0, area / 1000 + 0.2), 1e9);
}

std::vector<std::vector<int>> GroupProblem::charged_cells(const Stages& stages) const {
  std::vector<std::vector<int>> counts(stages.size(), {0});
  CellSet uncharged = world.targets;
  for (std::size_t rank = 0; rank < may_miss; ++rank) {
    for (std::size_t i = 1; i < stages.size(); ++i) {
      const Cell cell = stages[i]->group->cells()[rank];
      counts[i].push_back(counts[i].back() + (uncharged.contains(cell) ? 1 : 0));
      uncharged.set(cell, false);
    }
  }
  return counts;
}

OrderSearch GroupProblem::search(const Stages& stages, double price) {
  const auto counts = charged_cells(stages);
  std::vector<std::vector<Length>> charges(stages.size());
  for (std::size_t i = 0; i < stages.size(); ++i) {
    for (const Site& site : stages[i]->sites) {
      charges[i].push_back(geodesics.rounded_down(price * counts[i][site.rank]));
    }
  }
  legs.add_work(static_cast<double>(5 * may_miss * stages.size()));
  return {legs, stages, std::move(charges)};
}

double swept_area_bound(const KnownWorld& world) {
  constexpr double kHalfDiagonalRoundedUp = 0.7072;  // Of a cell, rounded up.
  const Lattice& lattice = world.map.lattice();
  const double reach = world.range / lattice.resolution + kHalfDiagonalRoundedUp;
  const Point start = lattice.to_cells(world.start);
  double near_start = 0;
  for (const Cell cell : world.targets.cells()) {
    near_start +=
        distance(start, {cell.x + 0.5, cell.y + 0.5}) <= reach + kHalfDiagonalRoundedUp ? 1 : 0;
  }
  const double swept = static_cast<double>(cells_needed(world.targets.count(), world.coverage)) -
                       std::min(near_start, std::numbers::pi * reach * reach);
  return std::max(swept, 0.0) / (2 * reach) * lattice.resolution;
}

double group_bound(const KnownWorld& world, double known_length) {
  if (known_length <= 0 || world.reachable.count() == 0) {
    return 0;
  }
  GroupProblem problem(world, known_length);
  // The scorer lets a path cut into a wall by a billionth of a cell.
  return prove(problem, choose_groups(problem)) * (1 - 1e-6);
}

LowerBound lower_bound(const KnownWorld& world, double known_length, int passes) {
  // The exact order is the better bound on a map of few rooms, and where much may be missed. On
  // others it would spend its whole budget to no end.
  constexpr std::size_t kFewWitnesses = 50;
  constexpr double kPoorShare = 0.6;
  LowerBound bound{.moats = moat_bound(world, known_length, passes)};
  bound.length = std::max(bound.moats.length, swept_area_bound(world));
  if (bound.moats.first_witnesses <= kFewWitnesses ||
      bound.moats.first_length < kPoorShare * known_length) {
    bound.length = std::max(bound.length, group_bound(world, known_length));
  }
  return bound;
}

}  // namespace ippkit::watchman
