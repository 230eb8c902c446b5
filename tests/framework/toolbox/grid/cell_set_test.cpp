#include "ippkit/cell_set.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

#include "ippkit/belief.hpp"

namespace ippkit {
namespace {

RC_GTEST_PROP(CellSet, BehavesLikeASetOfColumns, ()) {
  const auto column = rc::gen::resize(100, rc::gen::inRange(-200, 200));
  const int left = *column;
  Box box{{left, -1}, {left + 1 + std::abs(*column), 2}};
  CellSet cells({}, box);
  std::set<int> model;
  for (int turn = 0; turn < 30; ++turn) {
    const int begin = *column;
    const CellRun run{0, begin, begin + std::abs(*column)};
    int first_member = run.end;
    int first_gap = run.end;
    int last_gap = run.begin - 1;
    std::size_t members = 0;
    for (int x = run.begin; x < run.end; ++x) {
      RC_ASSERT(cells.contains({x, 0}) == model.contains(x));
      if (model.contains(x)) {
        first_member = std::min(first_member, x);
        ++members;
      } else {
        first_gap = std::min(first_gap, x);
        last_gap = x;
      }
    }
    RC_ASSERT((std::array{cells.next_member(run), cells.next_gap(run), cells.last_gap(run)}) ==
              (std::array{first_member, first_gap, last_gap}));
    RC_ASSERT(cells.count(run) == members);

    std::size_t changed = 0;
    for (int x = std::max(run.begin, box.min.x); x < std::min(run.end, box.max.x); ++x) {
      changed += turn % 3 == 2 ? model.erase(x) : static_cast<std::size_t>(model.insert(x).second);
    }
    const std::size_t reported = turn % 3 == 2 ? cells.erase(run) : cells.insert(run);
    RC_ASSERT(reported == changed);
    if (turn == 15) {
      box = box.padded(70);
      cells.grow(box);
    }
    RC_ASSERT(cells.count() == model.size());
  }
}

TEST(Belief, KeepsCellsAsItGrowsAndListsChanges) {
  Belief belief({}, 0.5F);
  belief.begin_update(Box::of({0, 0}).padded(1));
  belief.set({-1, 0}, Occupancy::occupied, 0.9F);
  belief.confirm({0, 0}, Occupancy::free);
  belief.begin_update({{-300, -5}, {1, 200}});
  belief.set({0, 0}, Occupancy::occupied, 0.8F);
  belief.set({-1, 0}, Occupancy::occupied, 0.95F);

  EXPECT_EQ(belief.map().at({-1, 0}), Occupancy::occupied);
  EXPECT_EQ(belief.map().at({0, 0}), Occupancy::free);
  EXPECT_EQ(belief.map().at({-300, 199}), Occupancy::unknown);
  EXPECT_EQ(belief.probability().at({-1, 0}), 0.95F);
  EXPECT_EQ(belief.probability().at({-300, 199}), 0.5F);
  EXPECT_EQ(belief.changes().size(), 2U);
  EXPECT_THROW(belief.set({1, 0}, Occupancy::free, 0), std::out_of_range);
}

}  // namespace
}  // namespace ippkit
