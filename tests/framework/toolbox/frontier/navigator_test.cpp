#include <gtest/gtest.h>

#include <cmath>

#include "ippkit/toolbox/navigator.hpp"
#include "support/oracles.hpp"
#include "support/scanned.hpp"

namespace ippkit::test {
namespace {

class Navigating : public testing::Test {
 protected:
  void arrive_at(Point position, const Rows& rows, double noise = 0) {
    scan_into(belief, rows);
    navigator.update({belief,
                      {position, heading},
                      {.step_length = 50, .sensor = {.range = 10, .noise = noise}}});
  }

  Belief belief{Lattice{}};
  double heading = 0;
  Navigator navigator;
};

TEST_F(Navigating, PullsARouteTautRoundACorner) {
  arrive_at({0.5, 0.5}, {"......", "......", "...###", "...###"});
  const Path path = navigator.go_to({.place = {5.5, 2.5}}).path;
  EXPECT_NEAR(length(path), std::hypot(2.5, 1.5) + std::hypot(2.5, 0.5), 0.02);
}

TEST_F(Navigating, KeepsTwoDeviationsOfNoiseFromWalls) {
  const Rows rows{".........", ".........", ".........", ".........",
                  "....#....", "....#....", "....#...."};
  arrive_at({1.5, 1.5}, rows, 0.4);
  const Path path = navigator.go_to({.place = {7.5, 1.5}}).path;
  ASSERT_EQ(path.back(), (Point{7.5, 1.5}));
  for (std::size_t i = 1; i < path.size(); ++i) {
    EXPECT_TRUE(brute_can_drive(grid_of(rows).free(), 0.79, path[i - 1], path[i])) << i;
  }
}

TEST_F(Navigating, BacksOutThroughADoorThatTheMapHasShut) {
  arrive_at({1.5, 1.5}, {"#######", "?.....#", "#######"});
  ASSERT_EQ(navigator.go_to({.place = {5.5, 1.5}}).path.size(), 2U);
  Decision decision;
  for (int step = 0; step < 10 && decision.path.size() < 2 && !decision.done; ++step) {
    arrive_at({5.5, 1.5}, {"#######", "?..#..#", "#######"});
    decision = navigator.mop_up();
  }
  EXPECT_EQ(decision.path, (Path{{5.5, 1.5}, {1.5, 1.5}}));
}

TEST_F(Navigating, GivesUpAFrontierThatNoScanSettles) {
  Point position{4.5, 1.5};
  Decision decision;
  for (int step = 0; step < 20 && !decision.done; ++step) {
    arrive_at(position, {"######", "?....#", "######"});
    const std::optional<Decision> onward = navigator.carry_on();
    decision = onward ? *onward : navigator.mop_up();
    heading = decision.heading.value_or(heading);
    position = decision.path.empty() ? position : decision.path.back();
  }
  EXPECT_TRUE(decision.done);
  EXPECT_EQ(position, (Point{1.5, 1.5}));
}

}  // namespace
}  // namespace ippkit::test
