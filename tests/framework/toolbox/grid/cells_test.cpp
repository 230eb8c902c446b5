#include "ippkit/toolbox/cells.hpp"

#include <gtest/gtest.h>

#include "ippkit/toolbox/blocks.hpp"
#include "support/random_places.hpp"

namespace ippkit::test {
namespace {

TEST(CellLoops, VisitWhatALookAtEveryCellFinds) {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const CellSet cells = random_open(random, 150, 4, random.uniform(0, 1));
    // It may be empty, or reach outside the set's box.
    const Box box{{random.between(-20, 100), random.between(-5, 0)},
                  {random.between(50, 170), random.between(-2, 4)}};
    CellSet expected(cells.lattice(), box);
    for_each_cell_in(box, [&](Cell cell) { expected.set(cell, cells.contains(cell)); });

    std::vector<Cell> members;
    for_each_member(cells, box, [&](Cell cell) { members.push_back(cell); });
    EXPECT_EQ(members, expected.cells());
    std::vector<CellRun> runs;
    for_each_run(cells, box, [&](CellRun run) { runs.push_back(run); });
    EXPECT_EQ(runs, expected.runs());
  }
}

TEST(GrownToHold, LeavesRoomOnlyOnTheSidesThatMove) {
  const Box box{{0, 0}, {30, 10}};
  EXPECT_EQ(grown_to_hold(box, Box::of({29, 0})), box);
  EXPECT_EQ(grown_to_hold(box, Box::of({39, -2})), (Box{{0, -5}, {50, 10}}));
}

}  // namespace
}  // namespace ippkit::test
