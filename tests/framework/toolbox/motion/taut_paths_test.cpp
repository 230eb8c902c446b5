// The block graph against steps between centres, and taut paths against a visibility graph.

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "ippkit/toolbox/distance_field.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"
#include "toolbox/motion/block_graph.hpp"
#include "toolbox/motion/polylines.hpp"
#include "toolbox/motion/tightener.hpp"

namespace ippkit::test {
namespace {

Point random_centre(const DriveMap& map, Random& random) {
  const std::vector<Cell> cells = map.centres().cells();
  return map.lattice().centre(cells[random.below(cells.size())]);
}

bool is_drivable(const DriveMap& map, const Path& path) {
  return std::ranges::adjacent_find(path, [&](Point from, Point to) {
           return !brute_can_drive(map.open(), map.radius(), from, to);
         }) == path.end();
}

TEST(BlockGraph, JoinsJustWhatStepsJoinWhileTheMapChanges) {
  Random random(3);
  int joined = 0;
  int apart = 0;
  for (const double radius : {0.0, 0.3, 0.6}) {
    CellSet open = grid_of(random_rows(random, 33, 21, radius > 0.5 ? 0.08 : 0.36)).free();
    DriveMap map(open, radius);
    BlockGraph graph(map, 4);
    for (int trial = 0; trial < 60; ++trial) {
      const Box changed = Box::of({random.between(0, 32), random.between(0, 20)}).padded(1);
      for_each_cell_in(
          changed, [&](Cell cell) { open.set(cell, !random.chance(radius > 0.5 ? 0.08 : 0.36)); });
      map.update(open, changed);
      graph.update(changed.padded(1));

      const Path ends{random_centre(map, random), random_centre(map, random)};
      DistanceField field;
      field.start(map, ends[0]);
      field.finish();
      const double steps = field.distance(map.lattice().cell_at(ends[1]));
      const Path path = graph.path(ends[0], ends[1]);
      const double estimate = graph.distances(ends)[1];
      if (std::isinf(steps)) {
        ++apart;
        EXPECT_TRUE(std::isinf(estimate)) << radius << " " << trial;
        EXPECT_TRUE(path.empty() || path == ends) << radius << " " << trial;
        continue;
      }
      ++joined;
      ASSERT_FALSE(path.empty()) << radius << " " << trial;
      EXPECT_EQ((Path{path.front(), path.back()}), ends);
      EXPECT_TRUE(is_drivable(map, path)) << radius << " " << trial;
      EXPECT_NEAR(estimate, steps, 0.35 * steps + 6) << radius << " " << trial;
    }
  }
  EXPECT_GT(std::min(joined, apart), 20);
}

// Bellman and Ford's search over the two ends and every point of the lattice.
double shortest_length(const CellSet& open, Point from, Point to) {
  Path points{from, to};
  for_each_cell_in(open.box(), [&](Cell cell) { points.push_back({1.0 * cell.x, 1.0 * cell.y}); });
  std::vector<double> metres(points.size(), std::numeric_limits<double>::infinity());
  metres[0] = 0;
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (std::size_t a = 0; a < points.size(); ++a) {
      for (std::size_t b = 0; b < points.size(); ++b) {
        const double further = metres[a] + distance(points[a], points[b]);
        if (further < metres[b] - 1e-9 && can_drive(open, 0, points[a], points[b])) {
          metres[b] = further;
          has_changed = true;
        }
      }
    }
  }
  return metres[1];
}

TEST(Tightener, FindsTheShortestPathWhereNoObstacleStandsFree) {
  const DriveMap map(grid_of({"....#.......#...",  //
                              "....#..##...#...",  //
                              "....#...##......",  //
                              ".#..#....##.....",  //
                              ".#..###...##..##",  //
                              ".#........###...",  //
                              ".###...#..####..",  //
                              ".#.....#..####.."})
                         .free(),
                     0);
  BlockGraph graph(map, 4);
  const Tightener tightener(map);
  Random random(8);
  for (int trial = 0; trial < 30; ++trial) {
    const Point from = random_centre(map, random) + Point{0.3, -0.1};
    const Point by = random_centre(map, random);
    const Point to = random_centre(map, random);
    Way way = tightener.tightened(graph.path(from, by));
    tightener.extend(way, tightener.tightened(graph.path(by, to)));
    EXPECT_TRUE(is_drivable(map, points_of(way))) << trial;
    EXPECT_NEAR(length_of(way), shortest_length(map.open(), from, to), 0.08) << trial;
  }
}

TEST(Tightener, NeverLengthensOrBlocksAPath) {
  Random random(4);
  double with_shortcuts = 0;
  double when_taut = 0;
  for (int trial = 0; trial < 90; ++trial) {
    const DriveMap map(grid_of(random_rows(random, 30, 20, 0.06), 0.25).free(), trial % 3 * 0.09);
    const Path path =
        BlockGraph(map, 5).path(random_centre(map, random), random_centre(map, random));
    const Path taut = points_of(Tightener(map).tightened(path));
    EXPECT_TRUE(is_drivable(map, taut)) << trial;
    EXPECT_LE(length(taut), length(path) + 1e-9) << trial;
    with_shortcuts += length(map.shortened(path));
    when_taut += length(taut);
  }
  EXPECT_LT(when_taut, with_shortcuts);
}

TEST(Polylines, TakeARobotBackAtItsStartToHaveGoneRound) {
  EXPECT_EQ(vertices_passed({{0, 0}, {1, 0}, {0, 0}}, {0, 0}, 2, 1e-9), 3U);
  EXPECT_EQ(vertices_passed({{0, 0}, {1, 0}, {0, 0}}, {0.5, 0}, 0.5, 1e-9), 1U);
  EXPECT_EQ(vertices_passed({{0, 0}, {1, 0}}, {0.5, 0.1}, 2, 1e-9), std::nullopt);
}

}  // namespace
}  // namespace ippkit::test
