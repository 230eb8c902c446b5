#include "ippkit/toolbox/covering_planner.hpp"

#include <gtest/gtest.h>

#include "ippkit/toolbox/blocks.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

CoveringCosts priced_at(double price) {
  return {.missing = [price](double missed) { return price * missed; }, .stop = 0.01};
}

TEST(CoveringPlanner, StaysDrivableAndKnowsWhatItMissesWhileEverythingChanges) {
  Random random(2);
  for (const double radius : {0.0, 0.3}) {
    // Pillars at even cells never shut anything in, so no cell is hidden.
    CellSet open = grid_of(Rows(13, std::string(21, '.'))).free();
    DriveMap map(open, radius);
    CellSet wanted(map.lattice(), {});
    Grid<float> weights(map.lattice(), open.box());
    Point robot{1.5, 1.5};
    CoveringPlanner planner({map, wanted, robot, 4, &weights}, 2, random.fork());
    for (int step = 0; step < 25; ++step) {
      const Box changed =
          Box::of({random.between(0, 20), random.between(0, 12)}).padded(3).clipped(open.box());
      wanted.grow(changed);
      for_each_cell_in(changed, [&](Cell cell) {
        const bool is_clear_of_robot = distance(map.lattice().centre(cell), robot) > 1.2;
        open.set(cell,
                 !(cell.x % 2 == 0 && cell.y % 2 == 0 && is_clear_of_robot && random.chance(0.5)));
        wanted.set(cell, open.contains(cell) && random.chance(0.5));
        weights[cell] = static_cast<float>(random.uniform(0.1, 1));
      });
      map.update(open, changed);
      planner.update(robot, changed);
      planner.improve(priced_at(1), 60);

      CellSet unseen = wanted;
      for (const Point stop : planner.stops()) {
        for (const CellRun run : brute_visible_cells(open, stop, 4).runs()) {
          unseen.erase(run);
        }
      }
      double missed = 0;
      for (const Cell cell : unseen.cells()) {
        missed += weights[cell];
      }
      ASSERT_NEAR(planner.missed(), missed, 1e-6) << radius << " " << step;
      const Path route = planner.route();
      ASSERT_EQ(route.front(), robot);
      for (std::size_t i = 1; i < route.size(); ++i) {
        ASSERT_TRUE(brute_can_drive(open, radius, route[i - 1], route[i])) << radius << " " << step;
      }
      robot = route.size() > 1 ? route[1] : robot;
    }
    EXPECT_GT(planner.stops().size(), 3U);
  }
}

// A corridor of 61 cells with a range of 3, in which only the two end cells are wanted.
struct Corridor {
  explicit Corridor(double start)
      : planner({map, wanted, {start, 0.5}, 3, &weights}, 1, Random(1)) {
    for (const Cell end : {Cell{0, 0}, Cell{60, 0}}) {
      wanted.set(end, true);
    }
    planner.update({start, 0.5}, wanted.box());
  }

  Path plan(const CoveringCosts& costs) {
    for (int round = 0; round < 10; ++round) {
      planner.improve(costs, 200);
    }
    return planner.route();
  }

  DriveMap map{grid_of({std::string(61, '.')}).free(), 0};
  CellSet wanted{map.lattice(), map.open().box()};
  Grid<float> weights{map.lattice(), map.open().box(), 1};
  CoveringPlanner planner;
};

TEST(CoveringPlanner, TakesTheNearerEndFirstUnlessThatOneLeadsOn) {
  Corridor corridor(25.5);
  CoveringCosts costs = priced_at(1000);
  EXPECT_NEAR(length(corridor.plan(costs)), 22 + 54, 0.3);

  corridor.weights[{0, 0}] = 1000;
  corridor.planner.update({25.5, 0.5}, Box::of({0, 0}));
  costs.open_weight = 30;
  // The other order is 10 m longer, and has 40.7 m less of delay.
  costs.delay = 0.2;
  EXPECT_NEAR(length(corridor.plan(costs)), 22 + 54, 0.3);
  costs.delay = 0.3;
  EXPECT_NEAR(length(corridor.plan(costs)), 32 + 54, 0.3);
}

TEST(CoveringPlanner, DropsAStopThatIsWalledOffAndFetchesItOnceItIsNot) {
  Corridor corridor(25.5);
  corridor.plan(priced_at(1000));
  for (const bool is_open : {false, true}) {
    CellSet open = corridor.map.open();
    open.set({59, 0}, is_open);
    corridor.map.update(open, Box::of({59, 0}));
    corridor.planner.update({25.5, 0.5}, Box::of({59, 0}));
    EXPECT_NEAR(length(corridor.plan(priced_at(1000))), is_open ? 22 + 54 : 22, 0.3);
    EXPECT_EQ(corridor.planner.missed(), 0);
  }
}

}  // namespace
}  // namespace ippkit::test
