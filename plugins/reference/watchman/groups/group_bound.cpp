// The exact-order bound. A group is a list of target cells, one more than may be missed, so every
// covering path sees one of them, from one of the group's sites. For any price of a missed cell,
//
//     length >= min over orders and sites of (the ways between the sites + their charges)
//               - price * the cells that may be missed.
//
// choose_groups.cpp picks the groups and the price, order_search.cpp finds that minimum, and
// prove.cpp makes the sites small where it matters. docs/methods/lower-bound.md has the proof.

#include "group_bound.hpp"

#include <algorithm>
#include <cmath>

#include "../floor_cells.hpp"
#include "group_problem.hpp"

namespace ippkit::watchman {

GroupProblem::GroupProblem(const KnownWorld& known_world, double known_length)
    : world(known_world),
      may_miss(world.targets.count() - cells_needed(world.targets.count(), world.coverage)),
      floor(floor_cells(world)),
      geodesics(floor, 1.5 * known_length),
      legs(geodesics),
      most_price(may_miss == 0 ? 0 : 0.5 * known_length / static_cast<double>(may_miss)) {
  // About how many cells it is from the middle of a group to the edge of the region that sees it.
  const auto area = static_cast<double>(world.targets.count());
  const double sight =
      std::max(std::min(world.range / floor.lattice().resolution, std::sqrt(area) / 2),
               std::sqrt(static_cast<double>(may_miss)));
  // Smaller sites give a higher bound. The tables of ways grow with the square of their number.
  sample_side = std::max(1, static_cast<int>(std::lround(sight / 10)));
  least_side = sight / 100;
  // It grows with the map up to a limit, beyond which a run's time counts for more than the bound.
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

double group_bound(const KnownWorld& world, double known_length) {
  if (known_length <= 0 || world.reachable.count() == 0) {
    return 0;
  }
  GroupProblem problem(world, known_length);
  // The scorer lets a path cut into a wall by a billionth of a cell.
  return prove(problem, choose_groups(problem)) * (1 - 1e-6);
}

}  // namespace ippkit::watchman
