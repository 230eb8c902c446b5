#include "ippkit/toolbox/sight.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>

#include "ippkit/toolbox/rays.hpp"
#include "support/oracles.hpp"
#include "support/plain_kernels.hpp"
#include "support/random_places.hpp"

namespace ippkit::test {
namespace {

TEST(LineOfSight, GrazesButDoesNotSlipBetweenWalls) {
  const CellSet open = grid_of({"....", ".@..", "..@.", "..@."}).free();
  EXPECT_TRUE(line_of_sight(open, {0, 2}, {2, 4}));       // Past a corner.
  EXPECT_TRUE(line_of_sight(open, {0, 3}, {4, 3}));       // Along a face.
  EXPECT_FALSE(line_of_sight(open, {1.5, 1.5}, {3, 3}));  // Between diagonal cells.
  EXPECT_FALSE(line_of_sight(open, {0, 2}, {4, 2}));      // The same, from face to face.
  EXPECT_FALSE(line_of_sight(open, {1, 1}, {4, 1}));      // Along the seam of a wall.
  EXPECT_FALSE(line_of_sight(open, {1, 1}, {-0.01, 1}));  // Outside.
}

TEST(LineOfSight, MatchesBruteForce) {
  Random random(1);
  int clear = 0;
  for (int map = 0; map < 200; ++map) {
    const CellSet open = random_open(random, 8, 7, random.uniform(0.05, 0.4));
    for (int i = 0; i < 200; ++i) {
      const Point a = awkward_point(random, open);
      const Point b = awkward_point(random, open);
      const bool expected = brute_line_of_sight(open, a, b);
      ASSERT_EQ(line_of_sight(open, a, b), expected) << map << ' ' << i;
      clear += expected ? 1 : 0;
    }
  }
  EXPECT_GT(clear, 5000);
}

TEST(VisibleCells, MatchBruteForce) {
  Random random(2);
  std::vector<CellRun> runs;
  for (int map = 0; map < 150; ++map) {
    const CellSet open = random_open(random, map % 10 == 0 ? 80 : 14, 12, random.uniform(0, 0.35));
    for (int i = 0; i < 12; ++i) {
      const Point eye = awkward_point(random, open);
      const double range = 0.05 * random.between(1, 30) / 2;
      visible_cells(open, eye, range, runs);
      CellSet seen(open.lattice(), open.box());
      for (const CellRun run : runs) {
        ASSERT_EQ(seen.insert(run), static_cast<std::size_t>(run.end - run.begin));
      }
      ASSERT_EQ(seen.cells(), brute_visible_cells(open, eye, range).cells()) << map << ' ' << i;
    }
  }
}

TEST(VisibleWalls, AreWhatADenseFanOfRaysHits) {
  Random random(3);
  std::vector<WallSighting> walls;
  for (int map = 0; map < 60; ++map) {
    const CellSet open = random_open(random, 12, 12, 0.15);
    const Point eye = open.lattice().centre(open.cells().at(random.below(open.count()))) +
                      Point{random.uniform(-0.02, 0.02), random.uniform(-0.02, 0.02)};
    visible_walls(open, eye, 0.3, walls);
    for (const WallSighting& wall : walls) {
      EXPECT_FALSE(open.contains(wall.cell));
      EXPECT_LE(distance(eye, wall.point), 0.3 + 1e-9);
      EXPECT_LE(distance_to_cell(open.lattice(), wall.cell, wall.point), 1e-9);
      EXPECT_TRUE(brute_line_of_sight(open, eye, wall.point));
    }
    for (int ray = 0; ray < 1000; ++ray) {
      walk_ray(open.lattice(), eye, unit_vector(ray), [&](Cell cell, double enters, double) {
        if (!open.contains(cell) && enters < 0.299) {
          EXPECT_GT(std::ranges::count(walls, cell, &WallSighting::cell), 0) << map << ' ' << ray;
        }
        return open.contains(cell);
      });
    }
  }
}

TEST(RayCaster, MatchesThePlainWalkWithTheSameBitsOnEachInstructionSet) {
  Random random(4);
  const std::vector<std::int64_t> targets = [] {
    std::vector<std::int64_t> each;
    for (std::int64_t left = hwy::SupportedTargets(); left != 0; left &= left - 1) {
      each.push_back(left & -left);
    }
    return each;
  }();
  for (int map = 0; map < 30; ++map) {
    const int size = map == 0 ? 400 : 60;
    const CellSet open = random_open(random, size, size, map == 0 ? 0 : random.uniform(0, 0.1));
    const Point eye = open.lattice().to_metres({random.uniform(0, 50), random.uniform(0, 50)});
    const double range = map == 0 ? 30 : random.uniform(0.1, 3);
    std::vector<Beam> expected{{{1, 0}}, {{0, -1}}};
    for (int ray = random.between(0, 400); ray > 0; --ray) {
      expected.push_back({unit_vector(random.uniform(0, 7))});
    }
    std::vector<Beam> first = expected;
    PlainRayCaster(open).cast(eye, range, expected);
    const RayCaster caster(open);
    caster.cast(eye, range, first);
    for (const std::int64_t target : targets) {
      hwy::SetSupportedTargetsForTest(target);
      std::vector<Beam> beams = first;
      caster.cast(eye, range, beams);
      hwy::SetSupportedTargetsForTest(0);
      for (std::size_t i = 0; i < beams.size(); ++i) {
        ASSERT_EQ(beams[i].hit, expected[i].hit);
        ASSERT_NEAR(beams[i].length, expected[i].length, 1e-9);
        ASSERT_EQ(beams[i].length, first[i].length) << hwy::TargetName(target);
      }
    }
  }
}

TEST(RayCaster, LeavesAFaceAndDoesNotPassBetweenDiagonalWalls) {
  const RayCaster caster(grid_of({"@...", ".@..", "..@."}).free());
  std::vector<Beam> beams{{{1, 0}}, {{-1, 0}}};
  caster.cast({2, 1.5}, 9, beams);
  EXPECT_EQ(beams[0].length, 2);
  EXPECT_EQ(beams[1].length, 0);
  beams = {{{std::sqrt(0.5), std::sqrt(0.5)}}};
  caster.cast({1.5, 0.5}, 9, beams);
  EXPECT_NEAR(beams[0].length, std::sqrt(0.5), 1e-12);
}

}  // namespace
}  // namespace ippkit::test
