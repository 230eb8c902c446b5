#include <gtest/gtest.h>

#include <deque>

#include "explorer/distance_advantage/advantage_search.hpp"
#include "ippkit/random.hpp"

namespace ippkit {
namespace {

Cell random_cell(Random& random, Box box) {
  return box.min + Cell{static_cast<int>(random.below(box.width())),
                        static_cast<int>(random.below(box.height()))};
}

// Open ground with straight walls one cell thick, which make loops, dead ends and shut rooms.
CellSet random_walls(Random& random, Box box, double resolution) {
  CellSet open({{}, resolution}, box);
  for_each_cell_in(box, [&](Cell cell) { open.set(cell, true); });
  for (int wall = 0; wall < 25; ++wall) {
    const Cell step = kNeighbours[random.below(4)];
    Cell cell = random_cell(random, box);
    for (std::size_t left = random.below(16); left > 0; --left, cell = cell + step) {
      open.set(cell, false);
    }
  }
  return open;
}

// Steps in four directions; -1 where there is no way.
Grid<int> steps_from(const CellSet& open, Cell from) {
  Grid<int> steps({}, open.box(), -1);
  steps[from] = 0;
  for (std::deque queue{from}; !queue.empty(); queue.pop_front()) {
    for (std::size_t side = 0; side < 4; ++side) {
      const Cell next = queue.front() + kNeighbours[side];
      if (open.contains(next) && steps[next] < 0) {
        steps[next] = steps[queue.front()] + 1;
        queue.push_back(next);
      }
    }
  }
  return steps;
}

// The definition, in steps: a whole search from the candidate.
double plain_advantage(const CellSet& open, Cell robot, Cell candidate, Box window, int stride) {
  const Grid<int> steps = steps_from(open, candidate);
  double sum = 0;
  int count = 0;
  for_each_cell_in(window, [&](Cell cell) {
    if (cell.x % stride == 0 && cell.y % stride == 0 && steps.at(cell) >= 0) {
      sum += steps[cell] - steps[robot];
      ++count;
    }
  });
  return sum / std::max(count, 1);
}

TEST(AdvantageSearch, TakesJustTheCandidatesThatLeadByAWholeSearchFromEach) {
  Random random(1);
  int leaders = 0;
  int losers = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const Box box{{-17, -9}, {19, 21}};
    const DriveMap map(random_walls(random, box, 0.25), 0);
    const std::vector<Cell> cells = map.open().cells();
    const Cell robot = cells[random.below(cells.size())];
    const Box window = Box::of(robot).padded(4 + trial % 14);
    const int stride = 1 + trial % 3;
    const Grid<int> own = steps_from(map.open(), robot);
    StepGrid grid(0.25);
    grid.update(map, {});
    AdvantageSearch search;
    search.start(grid, robot, window, stride);
    double best = -1e9;
    for (int offer = 0; offer < 30; ++offer) {
      const Cell cell = cells[random.below(cells.size())];
      if (own[cell] < 0) {
        EXPECT_TRUE(std::isinf(search.distance(cell)));
        continue;
      }
      EXPECT_EQ(search.distance(cell), 0.25 * own[cell]);
      const double expected = 0.25 * plain_advantage(map.open(), robot, cell, window, stride);
      const std::optional<double> found = search.offer(cell);
      ASSERT_EQ(found.has_value(), expected > best + 1e-9) << trial;
      ASSERT_NEAR(found.value_or(expected), expected, 1e-9) << trial;
      best = std::max(best, expected);
      ++(found ? leaders : losers);
    }
  }
  EXPECT_GT(leaders, 150);
  EXPECT_GT(losers, 1000);
}

TEST(StepGrid, NeverJoinsWhatAThinWallParts) {
  Random random(2);
  int parted = 0;
  int joined = 0;
  int lost = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const DriveMap map(random_walls(random, {{-13, -7}, {12, 14}}, 0.25 / (2 + trial % 3)), 0);
    const std::vector<Cell> cells = map.open().cells();
    const Cell robot = cells[random.below(cells.size())];
    const Grid<int> steps = steps_from(map.open(), robot);
    StepGrid grid(0.25);
    grid.update(map, {});
    const auto here = grid.node_at(map, map.lattice().centre(robot));
    if (!here) {
      continue;
    }
    AdvantageSearch search;
    search.start(grid, *here, {}, 1);
    for (const Cell cell : cells) {
      const auto node = grid.node_at(map, map.lattice().centre(cell));
      const bool has_way = node && std::isfinite(search.distance(*node));
      ASSERT_FALSE(has_way && steps[cell] < 0 &&
                   !map.reachable_from(map.lattice().centre(robot)).contains(cell))
          << trial;
      ++(steps[cell] < 0 ? parted : has_way ? joined : lost);
    }
  }
  EXPECT_GT(parted, 200);
  EXPECT_GT(joined, 2 * lost);
}

TEST(StepGrid, IsTheSameAfterUpdatesAsWhenMadeAnew) {
  Random random(3);
  Box box{{-5, -5}, {6, 6}};
  CellSet open({{}, 0.08}, box);
  StepGrid updated(0.25);
  for (int round = 0; round < 60; ++round) {
    box = box.padded(round % 10 == 9 ? 4 : 0);
    open.grow(box);
    const Box changed = Box::of(random_cell(random, box)).padded(5);
    for_each_cell_in(changed, [&](Cell cell) { open.set(cell, random.chance(0.75)); });
    const DriveMap map(open, 0);
    updated.update(map, changed);
    StepGrid fresh(0.25);
    fresh.update(map, {});
    ASSERT_TRUE(std::ranges::equal(updated.links().values(), fresh.links().values())) << round;
  }
  EXPECT_GT(std::ranges::count(updated.links().values(), 15), 20);
}

}  // namespace
}  // namespace ippkit
