#include "ippkit/toolbox/covering_route.hpp"

#include <gtest/gtest.h>

#include "ippkit/toolbox/coverage.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

// A corridor of 41 cells, entered in the middle, with a range of 3. Seeing the last cell at either
// end takes 17 m.
struct TwoEnds {
  TwoEnds() {
    wanted.set({0, 0}, true);
    wanted.set({40, 0}, true);
  }

  [[nodiscard]] CoveringProblem problem(std::optional<double> price) const {
    return {map, wanted, {20.5, 0.5}, 3, &weights, 0, price};
  }

  DriveMap map{grid_of({std::string(41, '.')}).free(), 0};
  CellSet wanted{map.lattice(), map.open().box()};
  Grid<float> weights{map.lattice(), map.open().box(), 1};
};

TEST(CoveringRoute, FetchesOnlyWhatIsWorthItsPrice) {
  TwoEnds corridor;
  corridor.weights[{0, 0}] = 2;
  corridor.weights[{40, 0}] = 5;
  struct Case {
    double price, length, missed;
  };
  for (const Case expected : {Case{1, 0, 7}, Case{5, 17, 2}, Case{30, 51, 0}}) {
    const auto route = find_covering_route(corridor.problem(expected.price), {}, Random(1));
    EXPECT_NEAR(length(route.path), expected.length, 0.1) << expected.price;
    EXPECT_EQ(route.missed, expected.missed) << expected.price;
  }
}

TEST(CoveringRoute, LeavesOutTheWeightThatItMayMiss) {
  TwoEnds corridor;
  corridor.weights[{40, 0}] = 3;
  CoveringProblem problem = corridor.problem(std::nullopt);
  problem.may_miss = 2;
  const auto route = find_covering_route(problem, {}, Random(1));
  EXPECT_NEAR(route.path.back().x, 37.5, 0.1);
  EXPECT_NEAR(length(route.path), 17, 0.1);
  EXPECT_EQ(route.missed, 1);
}

TEST(CoveringRoute, KeepsTheOrderOfAWarmStartThatBeginsElsewhere) {
  const TwoEnds corridor;
  for (const double first : {3.5, 37.5}) {
    const Path earlier{{19.2, 0.5}, {first, 0.5}, {-50, 7}, {41 - first, 0.5}};
    const auto route = find_covering_route(
        corridor.problem(100), {.ordering = 0, .shaping = 0, .warm_start = earlier}, Random(1));
    EXPECT_EQ(route.path.front(), (Point{20.5, 0.5}));
    EXPECT_EQ(route.path.back(), (Point{41 - first, 0.5}));
    EXPECT_EQ(route.missed, 0);
  }
}

TEST(CoveringRoute, MissesOnlyWhatCannotBeSeen) {
  const DriveMap map(grid_of({"........#..."}).free(), 0);
  const auto route = find_covering_route({map, map.open(), {0.5, 0.5}, 2}, {}, Random(1));
  EXPECT_EQ(route.missed, 3);
  EXPECT_NEAR(length(route.path), 5, 0.1);

  const CellSet nothing;
  EXPECT_EQ(find_covering_route({map, nothing, {0.5, 0.5}, 2}, {}, Random(1)).path.size(), 1U);
}

TEST(CoveringRoute, NeverOverratesItsRoute) {
  Random random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const DriveMap map(grid_of(random_rows(random, 70, 12, 0.06), 0.25).free(), trial % 2 * 0.2);
    const Point start = map.lattice().centre(*nearest_cell(map.centres(), {8, 1.5}));
    const KnownWorld world = survey(map, start, random.uniform(0.5, 5), 1);
    const CoveringProblem problem{.map = map,
                                  .wanted = world.targets,
                                  .start = start,
                                  .range = world.range,
                                  .price = trial % 3 == 0 ? std::nullopt : std::optional(0.05)};
    const auto route = find_covering_route(
        problem, {.ordering = 5, .shaping = trial % 4 < 2 ? 0.0 : 5.0, .detail = 2}, random.fork());
    CoverageMeter meter(world);
    meter.add(route.path);
    EXPECT_EQ(meter.collisions(), 0U) << trial;
    EXPECT_LE(static_cast<double>(meter.unseen().count()), route.missed) << trial;
    EXPECT_TRUE(problem.price || route.missed == 0) << trial;
  }
}

}  // namespace
}  // namespace ippkit::test
