#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

#include "ippkit/toolbox/distance_field.hpp"
#include "support/oracles.hpp"
#include "support/random_places.hpp"

namespace ippkit::test {
namespace {

// Often a whole number of half cells, so that discs touch walls exactly.
double awkward_radius(Random& random) {
  return 0.05 * (random.chance(0.5) ? random.between(0, 4) / 2.0 : random.uniform(0.01, 2));
}

TEST(CanDrive, MatchesBruteForce) {
  Random random(5);
  int clear = 0;
  for (int map = 0; map < 200; ++map) {
    const CellSet open = random_open(random, 14, 12, random.uniform(0, 0.08));
    for (int i = 0; i < 150; ++i) {
      const double radius = awkward_radius(random);
      const Point a = awkward_point(random, open);
      const Point b = i % 10 == 0 ? a : awkward_point(random, open);
      const bool expected = brute_can_drive(open, radius, a, b);
      ASSERT_EQ(can_drive(open, radius, a, b), expected) << map << ' ' << i;
      clear += expected ? 1 : 0;
    }
  }
  EXPECT_GT(clear, 3000);
}

TEST(DriveMap, KeepsItsCentresRightThroughUpdates) {
  Random random(6);
  for (int map = 0; map < 40; ++map) {
    CellSet open = random_open(random, map % 4 == 0 ? 2 : 16, 14, 0.03);
    const double radius = awkward_radius(random);
    DriveMap drive(open, radius);
    for (int update = 0; update < 6; ++update) {
      const Box changed = Box::of({random.between(-8, 12), random.between(-6, 12)}).padded(4);
      open.grow(changed);
      for (int y = changed.min.y; y < changed.max.y; ++y) {
        for (int x = changed.min.x; x < changed.max.x; ++x) {
          open.set({x, y}, !random.chance(0.03));
        }
      }
      drive.update(open, changed);
      std::vector<Cell> expected = open.cells();
      std::erase_if(expected, [&](Cell cell) {
        const Point centre = open.lattice().centre(cell);
        return !brute_can_drive(open, radius, centre, centre);
      });
      ASSERT_EQ(drive.centres().cells(), expected) << map << ' ' << update;
    }
  }
}

// Bellman and Ford's relaxation, until nothing changes.
Grid<double> relaxed_distances(const DriveMap& map, Point start) {
  const Lattice& lattice = map.lattice();
  Grid<double> best(lattice, map.open().box(), std::numeric_limits<double>::infinity());
  for (const Cell cell : map.entries(start)) {
    best[cell] = distance(start, lattice.centre(cell));
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (const Cell cell : map.centres().cells()) {
      for (const Cell step : kNeighbours) {
        const double through =
            best[cell] + distance(lattice.centre(cell), lattice.centre(cell + step));
        if (map.can_step(cell, step) && through < best[cell + step] - 1e-12) {
          best[cell + step] = through;
          changed = true;
        }
      }
    }
  }
  return best;
}

TEST(DistanceField, MatchesRelaxationAndGivesDrivablePaths) {
  Random random(7);
  DistanceField field;
  for (int trial = 0; trial < 40; ++trial) {
    const double radius = awkward_radius(random) / 2;
    const DriveMap map(random_open(random, 18, 15, radius > 0.025 ? 0.05 : 0.3), radius);
    const Point start =
        map.lattice().centre(map.centres().cells().at(random.below(map.centres().count())));
    const Grid<double> expected = relaxed_distances(map, start);
    const CellSet reachable = map.reachable_from(start);
    field.start(map, start,
                trial % 2 == 0 ? std::nullopt : std::optional(awkward_point(random, map.open())));
    double previous = 0;
    while (const auto cell = field.next()) {
      ASSERT_TRUE(trial % 2 == 1 || field.distance(*cell) >= previous);
      previous = field.distance(*cell);
    }
    for (const Cell cell : map.open().cells()) {
      ASSERT_EQ(reachable.contains(cell), std::isfinite(expected[cell]));
      ASSERT_EQ(reachable.contains(cell), std::isfinite(field.distance(cell)));
      if (reachable.contains(cell)) {
        ASSERT_NEAR(field.distance(cell), expected[cell], 1e-5);
        const Path path = map.shortened(field.path_to(cell));
        ASSERT_LE(length(path), expected[cell] + 1e-5);
        for (std::size_t i = 1; i < path.size(); ++i) {
          ASSERT_TRUE(brute_can_drive(map.open(), radius, path[i - 1], path[i]));
        }
      }
    }
  }
}

TEST(NearestCell, MatchesBruteForce) {
  Random random(8);
  for (int trial = 0; trial < 300; ++trial) {
    const CellSet cells = random_open(random, 30, 20, 0.97);
    const Point point =
        cells.lattice().to_metres({random.uniform(-30, 50), random.uniform(-30, 40)});
    const auto away = [&](Cell cell) { return distance(cells.lattice().centre(cell), point); };
    EXPECT_NEAR(away(nearest_cell(cells, point).value()),
                away(std::ranges::min(cells.cells(), {}, away)), 1e-12);
  }
  EXPECT_FALSE(nearest_cell(grid_of({"@@"}).free(), {0, 0}));
}

}  // namespace
}  // namespace ippkit::test
