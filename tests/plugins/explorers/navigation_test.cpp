// The toolbox's frontiers, roadmap and navigator, and the mapper that they rest on.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/navigator.hpp"
#include "ippkit/toolbox/noisy_evidence.hpp"
#include "ippkit/toolbox/roadmap.hpp"
#include "scanned.hpp"
#include "sim/simulation.hpp"
#include "support/oracles.hpp"
#include "toolbox/motion/polylines.hpp"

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

TEST(Roadmap, AgreesWithADistanceField) {
  double estimated = 0;
  double stepped = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const double radius = seed % 2 == 0 ? 0 : 0.6;
    const DriveMap map(grid_of(random_rows(random, 40, 30, radius > 0 ? 0.06 : 0.3)).free(),
                       radius);
    const std::vector<Cell> centres = map.centres().cells();
    Roadmap roadmap(map, map.centres().box(), 1 + static_cast<double>(seed % 7));
    const Point from = map.lattice().centre(centres[random.below(centres.size())]);
    const Roadmap::Place start = roadmap.add(from);
    DistanceField field;
    field.start(map, from);
    field.finish();
    for (const Cell cell : centres) {
      const Roadmap::Place place = roadmap.add(map.lattice().centre(cell));
      const double metres = roadmap.distance(start, place);
      ASSERT_EQ(std::isinf(metres), std::isinf(field.distance(cell))) << seed;
      if (std::isfinite(metres)) {
        ASSERT_GE(metres + 1e-3, length(roadmap.path(start, place)));
        estimated += metres;
        stepped += field.distance(cell);
      }
    }
  }
  EXPECT_NEAR(estimated / stepped, 1, 0.15);
}

TEST(Routes, TakeARobotBackAtItsStartToHaveGoneRound) {
  EXPECT_EQ(vertices_passed({{0, 0}, {1, 0}, {0, 0}}, {0, 0}, 2, 1e-9), 3U);
  EXPECT_EQ(vertices_passed({{0, 0}, {1, 0}, {0, 0}}, {0.5, 0}, 0.5, 1e-9), 1U);
  EXPECT_EQ(vertices_passed({{0, 0}, {1, 0}}, {0.5, 0.1}, 2, 1e-9), std::nullopt);
}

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

TEST(NoisyEvidence, FreesNoUnknownCellThatABeamOnlyClips) {
  Belief belief{Lattice{}};
  belief.begin_update({{-1, -1}, {6, 6}});
  // It passes the corners at (1, 1), (2, 2) and (3, 3) at less than two hundredths of a cell.
  const Scan scan{{0.5, 0.5}, {{unit_vector(std::numbers::pi / 4 - 0.004), 4.5}}};
  const auto crossed = [&] {
    std::vector<CellEvidence> storage;
    std::vector<Cell> cells;
    const MapperInput input{scan, {}, {.sensor = {.range = 4.5, .noise = 0.05}}};
    for (const CellEvidence& evidence : noisy_evidence(input, belief, 2, storage)) {
      cells.push_back(evidence.cell);
    }
    return cells;
  };
  EXPECT_EQ(crossed(), (std::vector<Cell>{{0, 0}, {1, 1}, {2, 2}, {3, 3}}));
  belief.set({2, 1}, Occupancy::free, 0.3F);
  EXPECT_EQ(crossed(), (std::vector<Cell>{{0, 0}, {1, 1}, {2, 1}, {2, 2}, {3, 3}}));
}

TEST(LogOdds, PutsNoisyWallsWhereTheyAre) {
  Rows room(42, '#' + std::string(40, '.') + '#');
  room.front() = room.back() = std::string(42, '#');
  Simulation simulation(
      scenario_of(room,
                  "{resolution: 0.05, start: [1.03, 1.04], robot: {radius: 0}, "
                  "stop_at_target: false, sensor: {type: lidar, range: 3, noise: 0.01}}"),
      method_of("frontier"), 1);
  for (int step = 0; step < 10; ++step) {
    simulation.step({.heading = 0.1 * step});
  }
  const MapAccuracy accuracy = simulation.result().accuracy.value();
  EXPECT_GE(accuracy.known, 40U * 40 + 4 * 40);
  EXPECT_EQ(accuracy.false_free, 0U);
  EXPECT_EQ(accuracy.false_occupied, 0U);
}

}  // namespace
}  // namespace ippkit::test
