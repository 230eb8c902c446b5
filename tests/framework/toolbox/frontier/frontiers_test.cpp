#include <gtest/gtest.h>

#include <algorithm>

#include "ippkit/toolbox/drive_map.hpp"
#include "ippkit/toolbox/frontiers.hpp"
#include "support/oracles.hpp"
#include "support/scanned.hpp"

namespace ippkit::test {
namespace {

TEST(Frontiers, MatchTheirDefinitionAfterEveryChange) {
  Random random(3);
  Belief belief{Lattice{}};
  Frontiers frontiers;
  CellSet seen({}, {{0, 0}, {14, 10}});
  for (int scan = 0; scan < 30; ++scan) {
    Rows rows = random_rows(random, 14, 10, 0.2);
    for (int i = 0; i < 20; ++i) {
      rows[random.below(10)][random.below(14)] = '?';
    }
    scan_into(belief, rows);
    const OccupancyGrid& map = belief.map();
    const Point from{random.uniform(0, 14), random.uniform(0, 10)};
    frontiers.update(belief, from, {.sensor = {.range = 3}});
    for (const CellRun run : brute_visible_cells(map.free(), from, 3).runs()) {
      seen.insert(run);
    }
    std::vector<Cell> expected = map.free().cells();
    std::erase_if(expected, [&](Cell cell) {
      const auto leads_out = [&](Cell side) { return map.at(cell + side) == Occupancy::unknown; };
      return seen.contains(cell) &&
             std::none_of(kNeighbours.begin(), kNeighbours.begin() + 4, leads_out);
    });
    ASSERT_EQ(frontiers.cells().cells(), expected) << scan;
  }
}

}  // namespace
}  // namespace ippkit::test
