// The moat bound alone, against optima and routes: in `watchman` another bound may hide it.

#include "reference/watchman/moats/moat_bound.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <queue>
#include <utility>

#include "reference/watchman/groups/group_bound.hpp"
#include "reference/watchman/lower_bound.hpp"
#include "worlds.hpp"

namespace ippkit::test {
namespace {

using namespace watchman;

constexpr const char* kHasty = "{type: watchman, iterations: 20, chains: 1, lower_bound: false}";

TEST(MoatBound, IsBelowTheRoutesOfRandomWorlds) {
  Random random(21);
  double bounds = 0;
  double routes = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const KnownWorld world = random_world(random);
    const double route = scored(world, plan(kHasty, world).path);
    const double bound = moat_bound(world, route, 1).length;
    ASSERT_LE(bound, route) << trial;
    bounds += bound / world.map.lattice().resolution;
    routes += route / world.map.lattice().resolution;
  }
  EXPECT_GT(bounds, 0.55 * routes);
}

// Dijkstra's method over the points of a lattice of half cells and the sets of cells seen.
double brute_optimum(const KnownWorld& world) {
  const CellSet& open = world.map.open();
  const std::vector<Cell> targets = world.targets.cells();
  Path points{world.start};
  for (int y = 0; y <= 2 * open.box().max.y; ++y) {
    for (int x = 0; x <= 2 * open.box().max.x; ++x) {
      points.push_back({x / 2.0, y / 2.0});
    }
  }
  std::vector<unsigned> views(points.size());
  std::vector<std::vector<std::size_t>> onward(points.size());
  for (std::size_t a = 0; a < points.size(); ++a) {
    const CellSet seen = brute_visible_cells(open, points[a], world.range);
    for (std::size_t i = 0; i < targets.size(); ++i) {
      views[a] |= seen.contains(targets[i]) ? 1U << i : 0;
    }
    for (std::size_t b = 0; b < points.size(); ++b) {
      if (distance(points[a], points[b]) < 2 &&
          brute_can_drive(open, world.map.radius(), points[a], points[b])) {
        onward[a].push_back(b);
      }
    }
  }
  std::vector<bool> settled(points.size() << targets.size());
  std::priority_queue<std::tuple<double, std::size_t, unsigned>> queue;
  for (queue.emplace(0, 0, views[0]);;) {
    const auto [negative, at, seen] = queue.top();
    queue.pop();
    if (std::cmp_greater_equal(std::popcount(seen), cells_needed(targets.size(), world.coverage))) {
      return -negative;
    }
    if (!settled[at << targets.size() | seen]) {
      settled[at << targets.size() | seen] = true;
      for (const std::size_t next : onward[at]) {
        queue.emplace(negative - distance(points[at], points[next]), next, seen | views[next]);
      }
    }
  }
}

TEST(MoatBound, IsBelowTheOptimumOfSmallMaps) {
  Random random(22);
  double bounds = 0;
  double optima = 0;
  for (int trial = 0; trial < 30; ++trial) {
    Rows rows = random_rows(random, 6, 3, 0.25);
    rows[1][2] = '.';
    const KnownWorld world = world_of(rows, {2.5, 1.5}, random.uniform(1, 4),
                                      trial % 2 == 0 ? 1 : 0.85, trial % 3 == 0 ? 0.4 : 0);
    const double optimum = brute_optimum(world);
    const LowerBound bound = lower_bound(world, optimum, 1);
    ASSERT_LE(bound.length, optimum) << trial;
    bounds += bound.moats.length;
    optima += optimum;
  }
  EXPECT_GT(bounds, 0.4 * optima);
}

// A trunk up the left edge, with combs branching off it. All passages are one cell wide.
struct CombTree {
  static constexpr int kTooth = 9;
  static constexpr int kPitch = 4;
  static constexpr int kStorey = kTooth + 2;
  static constexpr double kRange = 3;
  int combs;
  int teeth;

  [[nodiscard]] KnownWorld world() const {
    Rows rows(combs * kStorey, std::string(teeth * kPitch + 1, '#'));
    for (int y = 0; y < combs * kStorey; ++y) {
      std::string& row = rows[rows.size() - 1 - y];
      for (int x = 0; x < std::ssize(row); ++x) {
        const bool is_trunk = x == 0 && y <= (combs - 1) * kStorey;
        const bool is_tooth = x > 0 && x % kPitch == 0 && y % kStorey <= kTooth;
        row[x] = is_trunk || is_tooth || y % kStorey == 0 ? '.' : '#';
      }
    }
    return world_of(rows, {1, 0}, kRange);
  }

  // The path runs taut, and enters each tooth until its tip is in range. It drives out to the last
  // tooth of a comb and takes the others on the way back, but ends in the last tooth of all.
  [[nodiscard]] double optimum() const {
    const double in_passing = 2 * std::hypot(0.5, kTooth - 0.5 - kRange) - 1;
    const double from_corner = std::hypot(0.5, kTooth - 0.5) - kRange;
    const double spine = teeth * kPitch - 1;
    const double out_and_back = std::hypot(spine, 1) + 2 * from_corner + spine + kStorey - 1;
    const double last = std::hypot(kPitch - 1, 1) + (teeth - 1) * kPitch + from_corner;
    return (combs - 1) * out_and_back + last + combs * (teeth - 1) * in_passing;
  }
};

TEST(MoatBound, NearsTheOptimumOfCombsAndTrees) {
  for (const CombTree tree : {CombTree{1, 5}, CombTree{1, 60}, CombTree{6, 10}}) {
    const double bound = moat_bound(tree.world(), tree.optimum(), 1).length;
    EXPECT_LE(bound, tree.optimum());
    EXPECT_GT(bound, 0.9 * tree.optimum()) << tree.combs << " by " << tree.teeth;
  }
  const CombTree small{2, 3};
  EXPECT_NEAR(
      scored(small.world(), plan("{type: watchman, lower_bound: false}", small.world()).path),
      1.01 * small.optimum(), 0.01 * small.optimum());
}

TEST(MoatBound, MorePassesNeverLowerIt) {
  Random random(23);
  int raised = 0;
  for (int trial = 0; trial < 4; ++trial) {
    const KnownWorld world = cluttered_world(random, 0, 0.2);
    const double route = scored(world, plan(kHasty, world).path);
    const double one = moat_bound(world, route, 1).length;
    const double three = moat_bound(world, route, 3).length;
    EXPECT_GE(three, one);
    EXPECT_LE(three, route);
    raised += three > one ? 1 : 0;
  }
  EXPECT_GT(raised, 0);
}

TEST(MoatBound, ShowsAWitnessInEachTooth) {
  const CombTree comb{1, 5};
  const MoatBound bound = moat_bound(comb.world(), comb.optimum(), 1);
  for (int tooth = 1; tooth <= comb.teeth; ++tooth) {
    const int x = tooth * CombTree::kPitch;
    EXPECT_EQ(std::ranges::count(bound.heads, Point{x + 0.5, CombTree::kTooth + 0.5}), 1);
    EXPECT_GE(bound.witnesses.at({x, CombTree::kTooth}), 1);
    EXPECT_GT(bound.walk.at({x, 3}), 0.5);
    EXPECT_GT(bound.moats.at({x, 6}), bound.moats.at({x, 0}));
  }
}

// Both bounds merge cells here: there are 28,000 corners.
TEST(MoatBound, HoldsWhereCellsAreMerged) {
  constexpr int kLength = 14001;
  Rows rows{std::string(kLength, '.'), std::string(kLength, '.'), std::string(kLength, '.')};
  for (int x = 1; x < kLength; x += 2) {
    rows[0][x] = rows[2][x] = '#';
  }
  const KnownWorld world = world_of(rows, {0.5, 1.5}, 40);
  const double straight = scored(world, {world.start, {kLength - 0.5, 1.5}});
  for (const double bound : {moat_bound(world, straight, 1).length, group_bound(world, straight)}) {
    EXPECT_LE(bound, straight);
    EXPECT_GT(bound, 0.95 * straight);
  }
}

}  // namespace
}  // namespace ippkit::test
