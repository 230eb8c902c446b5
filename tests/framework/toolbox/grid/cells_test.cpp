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

TEST(CellLoops, RunsAndGapsTakeTurnsAndFillARow) {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const CellSet cells = random_open(random, 150, 4, random.uniform(0, 1));
    const CellRun row{random.between(-5, 4), random.between(-20, 100), random.between(50, 170)};
    std::vector<CellRun> expected_runs;
    std::vector<CellRun> expected_gaps;
    for (int x = row.begin; x < row.end; ++x) {
      auto& list = cells.contains({x, row.y}) ? expected_runs : expected_gaps;
      if (list.empty() || list.back().end != x) {
        list.push_back({row.y, x, x});
      }
      ++list.back().end;
    }

    std::vector<CellRun> runs;
    std::vector<CellRun> gaps;
    for_each_run(cells, row, [&](CellRun run) { runs.push_back(run); });
    for_each_gap(cells, row, [&](CellRun gap) { gaps.push_back(gap); });
    EXPECT_EQ(runs, expected_runs);
    EXPECT_EQ(gaps, expected_gaps);
  }
}

TEST(GrownToHold, LeavesRoomOnlyOnTheSidesThatMove) {
  const Box box{{0, 0}, {30, 10}};
  EXPECT_EQ(grown_to_hold(box, Box::of({29, 0})), box);
  EXPECT_EQ(grown_to_hold(box, Box::of({39, -2})), (Box{{0, -5}, {50, 10}}));
}

}  // namespace
}  // namespace ippkit::test
