#include <gtest/gtest.h>

#include "ippkit/toolbox/beyond_frontiers.hpp"
#include "support/plain_depths.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

TEST(BeyondFrontiers, MatchesTheDefinitionOnRandomMaps) {
  Random random(1);
  std::size_t checked = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const OccupancyGrid truth = grid_of(random_rows(random, 70, 12, 0.25), 0.5);
    OccupancyGrid map(truth.lattice(), truth.box());
    for_each_cell_in(map.box(), [&](Cell cell) {
      if (random.uniform() < 0.04) {
        map.set(cell, random.uniform() < 0.5 ? Occupancy::free : Occupancy::occupied);
      }
    });
    const Box window = map.box().padded(trial % 5 - 2);
    const bool is_limited = trial % 2 == 0;
    const Grid<double> expected = plain_depths(
        map, window, [&](Cell cell) { return !is_limited || truth.free().contains(cell); });
    const auto found = beyond_frontiers(map, window, 3, is_limited ? &truth.free() : nullptr);
    EXPECT_EQ(std::ssize(found),
              std::ranges::count_if(expected.values(), [](double cells) { return cells <= 6; }));
    for (const auto& [cell, depth] : found) {
      ASSERT_NEAR(depth, 0.5 * expected.at(cell), 1e-9);
    }
    checked += found.size();
  }
  EXPECT_GT(checked, 5000U);
}

}  // namespace
}  // namespace ippkit::test
