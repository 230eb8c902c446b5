// The group bound, which the manual calls the exact order. A group is a list of target cells, one
// more than may be missed, so every covering path sees one of them, from one of the group's sites.
// For any price of a missed cell,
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
namespace {

// In lengths of the known route: the longest cost that a Length holds, and the most that missing
// the whole allowance may be charged. A longer scale cuts off less, and rounds more coarsely.
constexpr double kFarInRoutes = 1.5;
constexpr double kMostChargeInRoutes = 0.5;
// How many sampled sites, and how many of the smallest sites, span the way from a group to the edge
// of the region that sees it. More give a higher bound, and tables that grow with their square.
constexpr double kSamplesAcross = 10;
constexpr double kSmallestSitesAcross = 100;
// The budget for each target cell, and in all. More raises the bound, and a run's time with it. A
// small map gets only the share kLeastWorkShare + its cells / kCellsPerWorkShare of that.
constexpr double kWorkPerCell = 1.2e5;
constexpr double kMostWork = 1e9;
constexpr double kLeastWorkShare = 0.2;
constexpr double kCellsPerWorkShare = 1000;

}  // namespace

GroupProblem::GroupProblem(const KnownWorld& known_world, double known_length)
    : world(known_world),
      may_miss(world.targets.count() - cells_needed(world.targets.count(), world.coverage)),
      floor(floor_cells(world)),
      geodesics(floor, kFarInRoutes * known_length),
      legs(geodesics),
      most_price(
          may_miss == 0 ? 0 : kMostChargeInRoutes * known_length / static_cast<double>(may_miss)) {
  // About how many cells it is from the middle of a group to the edge of the region that sees it.
  const auto area = static_cast<double>(world.targets.count());
  const double sight =
      std::max(std::min(world.range / floor.lattice().resolution, std::sqrt(area) / 2),
               std::sqrt(static_cast<double>(may_miss)));
  sample_side = std::max(1, static_cast<int>(std::lround(sight / kSamplesAcross)));
  least_side = sight / kSmallestSitesAcross;
  const double share = std::min(1.0, area / kCellsPerWorkShare + kLeastWorkShare);
  budget = std::min(kWorkPerCell * area * share, kMostWork);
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
