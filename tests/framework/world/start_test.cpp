#include "world/start.hpp"

#include <gtest/gtest.h>

#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

const Rows kPocketAndHall{"#######?#", "#.#.....#", "###.....#", "###.....#", "#########"};

TEST(Starts, TheDefaultIsInTheMiddleOfTheLargestRegion) {
  const Map map{grid_of(kPocketAndHall, 0.1)};
  EXPECT_TRUE(default_start(map, DriveMap(map.grid.free(), 0), {}) == (Point{0.55, 0.25}));
  EXPECT_EQ(refusal([&] { default_start(map, DriveMap(map.grid.free(), 0.2), {"m"}); }),
            "m: a robot of radius 0.2 m fits nowhere on the map");
}

TEST(Starts, ABadStartIsRefusedWithTheNearestValidOne) {
  const Map map{grid_of(kPocketAndHall)};
  const auto outcome = [&](Point start, double radius) {
    return refusal([&] { check_start(map, DriveMap(map.grid.free(), radius), start, {"s"}); });
  };
  EXPECT_EQ(outcome({3.2, 1.2}, 0), "no InputError");
  EXPECT_EQ(outcome({4.4, 0.5}, 0),
            "s: the start 4.4,0.5 is in a wall; the nearest valid start is 4.5,1.5");
  EXPECT_PRED2(has, outcome({3.2, 1.2}, 1),
               "too close to a wall for a robot of radius 1 m; the nearest valid start is 4.5,2.5");
  EXPECT_PRED2(has, outcome({7.5, 4.5}, 0), "in unknown space");
  EXPECT_PRED2(
      has, outcome({-1e8, 3.5}, 0),
      "outside the map; the nearest valid start is 1.5,3.5, or in the largest free region 3.5,3.5");
}

TEST(Starts, SamplesAreDistinctValidAndRepeatable) {
  const Map map{grid_of(kPocketAndHall, 0.05), 1};
  const DriveMap drive_map(map.grid.free(), 0.02);
  const std::vector<Point> starts = sample_starts(map, drive_map, 15, 1, {});
  CellSet hit(map.grid.lattice(), map.grid.box());
  for (const Point start : starts) {
    EXPECT_TRUE(drive_map.fits(map.to_grid_frame(start)));
    hit.set(hit.lattice().cell_at(map.to_grid_frame(start)), true);
  }
  EXPECT_EQ(hit.count(), 15U);
  EXPECT_FALSE(hit.contains({1, 3}));
  EXPECT_TRUE(sample_starts(map, drive_map, 4, 1, {}) == Path(starts.begin(), starts.begin() + 4));
  EXPECT_FALSE(sample_starts(map, drive_map, 15, 2, {}) == starts);
  EXPECT_PRED2(has, refusal([&] { sample_starts(map, drive_map, 16, 1, {}); }),
               "from the 15 cells");
}

}  // namespace
}  // namespace ippkit::test
