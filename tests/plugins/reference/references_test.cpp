#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <cmath>

#include "ippkit/roles/reference.hpp"
#include "ippkit/toolbox/coverage.hpp"
#include "score/score.hpp"
#include "support/files.hpp"
#include "worlds.hpp"

namespace ippkit::test {
namespace {

constexpr const char* kWatchman = "{type: watchman}";
constexpr const char* kLanes = "{type: boustrophedon}";

TEST(References, ReachTheCoverageAndNeverBeatTheBound) {
  Random random(11);
  double bounds = 0;
  double routes = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const KnownWorld world = random_world(random);
    const Route route = plan(kWatchman, world);
    const double watchman = scored(world, route.path);
    const double lanes = scored(world, plan(kLanes, world).path);
    ASSERT_LT(watchman, INFINITY) << trial;
    ASSERT_LT(lanes, INFINITY) << trial;
    ASSERT_LE(route.lower_bound.value(), std::min(watchman, lanes)) << trial;
    for (std::size_t i = 1; i < route.path.size(); ++i) {
      ASSERT_TRUE(
          brute_can_drive(world.map.open(), world.map.radius(), route.path[i - 1], route.path[i]));
    }
    bounds += *route.lower_bound / world.map.lattice().resolution;
    routes += watchman / world.map.lattice().resolution;
  }
  EXPECT_GT(bounds, 0.65 * routes);
}

void expect_near_optimum(const KnownWorld& world, double optimum) {
  const Route route = plan(kWatchman, world);
  EXPECT_GE(scored(world, route.path), optimum - 1e-6);
  EXPECT_LE(scored(world, route.path), 1.01 * optimum);
  EXPECT_LE(route.lower_bound.value(), optimum);
  EXPECT_GE(route.lower_bound.value(), 0.97 * optimum);
}

TEST(Watchman, MeetsTheOptimumOfACorridor) {
  const Rows corridor{std::string(60, '.')};
  expect_near_optimum(world_of(corridor, {0.5, 0.5}, 4), 55);
  expect_near_optimum(world_of(corridor, {0.5, 0.5}, 4, 0.5), 25);
  // The near end first, then back.
  expect_near_optimum(world_of(corridor, {20.5, 0.5}, 4), 16 + 51);
  // All six cells that may be missed are best left at the end that is driven twice.
  expect_near_optimum(world_of(corridor, {20.5, 0.5}, 4, 0.9), 10 + 45);
  expect_near_optimum(world_of(corridor, {0.5, 0.5}, 4, 1, 0.5), 55);
}

TEST(Watchman, MeetsTheOptimumRoundACorner) {
  Rows bend(20, std::string(29, '#') + ".");
  bend.push_back(std::string(30, '.'));
  // To the inner corner, then straight at the last cell until it is in range.
  expect_near_optimum(world_of(bend, {0.5, 0.5}, 5),
                      std::hypot(28.5, 0.5) + std::hypot(0.5, 19.5) - 5);
}

TEST(Watchman, BoundAllowsForAGapInWhichNoCentreFits) {
  // From centre to centre the hall is reached only over the top of the wall. A robot of radius 0.9
  // also fits the gap at its foot, on the line between the two rows.
  Rows rows(3, ".......############");
  rows.insert(rows.end(), 25, "...#...############");
  rows.insert(rows.end(), 10, "...#...............");
  rows.insert(rows.end(), 2, "...................");
  const KnownWorld world = world_of(rows, {1.5, 1}, 10, 0.45, 0.9);
  const double through_gap = scored(world, {{1.5, 1}, {6, 1}, {12, 6}});
  ASSERT_LT(2 * through_gap, scored(world, plan(kLanes, world).path));
  EXPECT_LE(plan(kWatchman, world).lower_bound.value(), through_gap);
}

TEST(Watchman, BoundsOpenGroundByTheSweptArea) {
  const KnownWorld world = world_of(Rows(40, std::string(40, '.')), {0.5, 0.5}, 2, 0.9);
  const Route route = plan("{type: watchman, iterations: 10}", world);
  EXPECT_LE(route.lower_bound.value(), scored(world, route.path));
  EXPECT_GT(route.lower_bound.value(), (0.9 * 1600 - 15) / (2 * 2.71));
}

TEST(Watchman, StaysPutIfTheStartSeesEnough) {
  const Route route = plan(kWatchman, world_of({"...", "..."}, {1.5, 0.5}, 5));
  EXPECT_EQ(route.path, (Path{{1.5, 0.5}}));
  EXPECT_EQ(route.lower_bound, 0);
}

Rows pillared_hall() {
  Random random(3);
  Rows rows = random_rows(random, 24, 18, 0.08);
  rows[9][12] = '.';
  return rows;
}

TEST(Watchman, KeepsClearOfWallsAndTies) {
  const KnownWorld world = world_of(pillared_hall(), {12.5, 8.5}, 5, 0.97);
  Path path = plan("{type: watchman, lower_bound: false}", world).path;
  for (std::size_t i = 1; i < path.size(); ++i) {
    EXPECT_TRUE(world.map.is_clear(path[i - 1], path[i])) << i;
  }
  KnownWorld stricter = world;
  stricter.range -= 1e-7;
  for (Point& point : path) {
    point = point + Point{3e-8, -7e-8};
  }
  EXPECT_TRUE(score_path(stricter, path).distance_to_target);
}

TEST(Watchman, GivesTheSameRouteOnAnyThreadCount) {
  const KnownWorld world = world_of(pillared_hall(), {12.5, 8.5}, 10, 0.99);
  const Route one = tbb::task_arena(1).execute([&] { return plan(kWatchman, world); });
  const Route many = plan(kWatchman, world);
  EXPECT_EQ(one.path, many.path);
  EXPECT_EQ(one.lower_bound, many.lower_bound);
}

TEST(Watchman, IsNoLongerThanThePathToBeat) {
  const KnownWorld world = world_of(pillared_hall(), {12.5, 8.5}, 3, 0.95);
  const char* hasty = "{type: watchman, iterations: 1, chains: 1, lower_bound: false}";
  const Path good = plan("{type: watchman, lower_bound: false}", world).path;
  ASSERT_GT(scored(world, plan(hasty, world).path), scored(world, good));
  const Route improved = plan(hasty, world, good);
  EXPECT_LE(scored(world, improved.path), scored(world, good));
  EXPECT_FALSE(improved.lower_bound);

  const Path lanes = plan(kLanes, world).path;
  EXPECT_LT(scored(world, plan(hasty, world, lanes).path), scored(world, lanes));
}

TEST(Watchman, MatchesTheBestKnownRouteOfADungeon) {
  REQUIRE_DATA(data);
  const auto scenario = scenario_at(data / "dungeons/medium-015.map",
                                    "{resolution: 0.2, start: [9.3, 19.5], sensor: {range: 4}}");
  const Route route = plan(kWatchman, scenario->world);
  EXPECT_LT(scored(scenario->world, route.path), 1.005 * 24.70);
  EXPECT_GT(route.lower_bound.value(), 0.9 * 24.70);
  EXPECT_LT(route.lower_bound.value(), scored(scenario->world, route.path));
}

TEST(Boustrophedon, DrivesEvenLanesBackAndForth) {
  const KnownWorld world = world_of(Rows(15, std::string(20, '.')), {0.5, 2.5}, 2.5);
  EXPECT_EQ(plan(kLanes, world).path,
            (Path{{0.5, 2.5}, {19.5, 2.5}, {19.5, 7.5}, {0.5, 7.5}, {0.5, 12.5}, {19.5, 12.5}}));
  // Five lanes, three rows apart, and a step down to the first.
  EXPECT_NEAR(length(plan("{type: boustrophedon, spacing: 1.2}", world).path), 1 + 5 * 19 + 4 * 3,
              1e-9);
}

TEST(References, CrossAStartThatAloneLinksTwoParts) {
  const Rows rows{"...#", "....", "..##", "..##", "....", "...#"};
  const KnownWorld world = world_of(rows, {1.27, 3.26}, 2.39, 1, 0.555);
  ASSERT_EQ(world.reachable.count(), 2U);
  for (const char* config : {kLanes, kWatchman}) {
    EXPECT_LT(scored(world, plan(config, world).path), INFINITY) << config;
  }
}

TEST(Boustrophedon, FinishesOneSideOfAWallBeforeTheOther) {
  Rows rows(12, "......#......");
  rows.emplace_back(".............");
  const KnownWorld world = world_of(rows, {0.5, 12.5}, 1);
  const Path path = plan(kLanes, world).path;
  const auto is_up_left = [](Point point) { return point.x < 6 && point.y > 2; };
  const auto is_up_right = [](Point point) { return point.x > 7 && point.y > 2; };
  EXPECT_LT(scored(world, path), INFINITY);
  EXPECT_TRUE(std::none_of(std::ranges::find_if(path, is_up_right), path.end(), is_up_left));
}

}  // namespace
}  // namespace ippkit::test
