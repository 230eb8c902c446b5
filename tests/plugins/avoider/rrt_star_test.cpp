#include <gtest/gtest.h>

#include <cmath>

#include "ippkit/roles/avoider.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

DriveMap map_with_a_wall(double radius) {
  Rows rows(12, std::string(13, '.'));
  for (int row = 4; row < 12; ++row) {
    rows[row][6] = '#';
  }
  return {grid_of(rows).free(), radius};
}

TEST(RrtStar, NearsTheShortestPathAsItIterates) {
  const DriveMap map = map_with_a_wall(0);
  const double shortest = 2 * std::hypot(4, 6) + 1;
  const auto excess = [&](const char* yaml) {
    double sum = 0;
    for (int seed = 0; seed < 5; ++seed) {
      const double metres = length(*make<Avoider>(yaml, seed)->plan({map, {2, 2}, {11, 2}}));
      EXPECT_GE(metres, shortest);
      sum += metres / shortest - 1;
    }
    return sum / 5;
  };
  const double improved = excess("{type: rrt-star, iterations: 800}");
  EXPECT_LT(improved, 0.04);
  EXPECT_LT(improved, excess("{type: rrt-star, iterations: 0}") / 2);
}

TEST(RrtStar, PathsOnRandomMapsTouchNoWall) {
  Random random(3);
  const auto avoider = make<Avoider>("{type: rrt-star, iterations: 20}");
  int detours = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const double radius = trial % 2 == 0 ? 0 : 0.3;
    const DriveMap map(grid_of(random_rows(random, 14, 14, 0.2)).free(), radius);
    const Point from = map.lattice().centre(*nearest_cell(map.centres(), {7, 7}));
    const std::vector<Cell> cells = map.reachable_from(from).cells();
    const Point to = map.lattice().centre(cells[random.below(cells.size())]);
    const Result<Path> path = avoider->plan({map, from, to});
    ASSERT_TRUE(path) << path.failure().message;
    EXPECT_TRUE(path->front() == from && path->back() == to);
    for (std::size_t i = 1; i < path->size(); ++i) {
      EXPECT_TRUE(brute_can_drive(map.open(), radius, (*path)[i - 1], (*path)[i]));
    }
    detours += path->size() > 2 ? 1 : 0;
  }
  EXPECT_GT(detours, 15);
}

TEST(RrtStar, TheSeedAloneDecidesThePath) {
  const DriveMap map = map_with_a_wall(0.4);
  const auto path = [&](int seed) {
    return *make<Avoider>("rrt-star", seed)->plan({map, {2, 2}, {11, 2}});
  };
  const Path first = path(1);
  EXPECT_NE(path(2), first);
  EXPECT_EQ(path(1), first);
}

TEST(RrtStar, SaysWhyThereIsNoPath) {
  const DriveMap shut(grid_of({"..#..", "..#.."}).free(), 0);
  const DriveMap open = map_with_a_wall(0);
  const auto avoider = make<Avoider>("{type: rrt-star, max_iterations: 1}");
  const auto why = [&](const DriveMap& map, Point from, Point to) {
    const Result<Path> path = avoider->plan({map, from, to});
    EXPECT_FALSE(path);
    return path.failure().kind;
  };
  EXPECT_EQ(why(shut, {2.5, 1}, {1, 1}), Failure::Kind::start_blocked);
  EXPECT_EQ(why(shut, {1, 1}, {2.5, 1}), Failure::Kind::goal_blocked);
  EXPECT_EQ(why(shut, {1, 1}, {4, 1}), Failure::Kind::unreachable);
  EXPECT_EQ(why(open, {2, 2}, {11, 2}), Failure::Kind::budget_spent);
}

}  // namespace
}  // namespace ippkit::test
