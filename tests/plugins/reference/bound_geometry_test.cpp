// Each step of the proof in docs/methods/lower-bound.md, against brute force.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "reference/watchman/floor_cells.hpp"
#include "reference/watchman/groups/order_search.hpp"
#include "worlds.hpp"

namespace ippkit::test {
namespace {

using namespace watchman;

// On a lattice of quarter cells, so that many share a row or line up with corners.
std::vector<Point> points_in(const CellSet& cells, Random& random, int count) {
  const std::vector<Cell> all = cells.cells();
  std::vector<Point> points;
  for (int i = 0; i < count; ++i) {
    const Cell cell = all[random.below(all.size())];
    points.push_back({cell.x + random.between(1, 3) / 4.0, cell.y + random.between(1, 3) / 4.0});
  }
  return points;
}

TEST(BoundGeometry, GeodesicsAreExactButForRoundingDown) {
  Random random(1);
  for (int trial = 0; trial < 12; ++trial) {
    const CellSet floor = floor_cells(cluttered_world(random, 0, 0.25));
    const Geodesics geodesics(floor, 60);
    const std::vector<Point> points = points_in(floor, random, 30);
    const auto exact = brute_ways(floor, points);
    // Few points at a time make the window of the visibility region small.
    for (std::size_t first = 0; first < points.size(); first += 2) {
      const PreparedPoints from = geodesics.prepare(points);
      const PreparedPoints to = geodesics.prepare(std::span(points).subspan(first, 2));
      std::vector<Length> row(2);
      for (std::size_t a = 0; a < points.size(); ++a) {
        geodesics.measure(from, a, to, row);
        for (const std::size_t b : {0, 1}) {
          ASSERT_LE(row[b] * geodesics.unit(), exact[a][first + b] + 1e-9);
          ASSERT_GE((row[b] + 3) * geodesics.unit(), exact[a][first + b]);
        }
      }
    }
  }
}

TEST(BoundGeometry, CoarseningOnlyShortensWays) {
  // A wall to drive round, beside a field of too many pillars.
  Rows rows(80, std::string(100, '.'));
  for (int y = 0; y < 80; y += 2) {
    for (int x = 10; x < 100; x += 2) {
      rows[y][x] = '#';
    }
  }
  std::fill_n(rows[40].begin(), 9, '#');
  const Geodesics geodesics(grid_of(rows).free(), 100);
  EXPECT_LE(geodesics.corner_count(), 3000U);
  const PreparedPoints places = geodesics.prepare(Path{{0.5, 35.5}, {0.5, 44.5}});
  std::vector<Length> row(2);
  geodesics.measure(places, 0, places, row);
  EXPECT_LE(row[1] * geodesics.unit(), std::hypot(8.5, 3.5) + 1 + std::hypot(8.5, 4.5));
  EXPECT_GT(row[1] * geodesics.unit(), 8.99);
}

TEST(BoundGeometry, FloorCellsHoldEveryPlaceThatTheRobotDrivesTo) {
  Random random(2);
  int off_centres = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const KnownWorld world = cluttered_world(random, random.uniform(0.3, 2), 0.04);
    const CellSet floor = floor_cells(world);
    Point robot = world.start;
    for (int step = 0; step < 400; ++step) {
      const Point next = robot + Point{random.normal(), random.normal()};
      if (brute_can_drive(world.map.open(), world.map.radius(), robot, next)) {
        ASSERT_TRUE(brute_line_of_sight(floor, robot, next));
        robot = next;
        off_centres += world.reachable.contains(floor.lattice().cell_at(robot)) ? 0 : 1;
      }
    }
  }
  EXPECT_GT(off_centres, 100);
}

TEST(BoundGeometry, EveryViewpointHasASiteOfNoHigherRank) {
  Random random(3);
  for (int trial = 0; trial < 25; ++trial) {
    const KnownWorld world = cluttered_world(random, 0, 0.2);
    const CellSet floor = floor_cells(world);
    const Group group(world, floor, some_targets(world, random, 4));
    std::vector<Site> sites = group.cover(4);
    for (int level = 0; level < 5; ++level, sites = group.split(sites)) {
      for (Point point : points_in(floor, random, 40)) {
        point = point + Point{random.between(-1, 1) / 4.0,
                              random.chance(0.5) ? 0.25 : random.uniform(-0.2, 0.2)};
        const auto seen = std::ranges::find_if(group.cells(), [&](Cell cell) {
          const Point centre = floor.lattice().centre(cell);
          return distance(point, centre) <= world.range &&
                 brute_line_of_sight(floor, point, centre);
        });
        const auto stands_for_it = [&](const Site& site) {
          const Point offset = point - site.corner;
          return std::min(offset.x, offset.y) >= 0 && std::max(offset.x, offset.y) <= site.side &&
                 site.rank <= seen - group.cells().begin() &&
                 distance(point, site.point) <= site.radius + 1e-9;
        };
        ASSERT_TRUE(seen == group.cells().end() || std::ranges::any_of(sites, stands_for_it));
      }
    }
  }
}

// Over every order and every choice of sites.
int brute_cheapest(Legs& legs, const Stages& stages,
                   const std::vector<std::vector<Length>>& charges, std::size_t stage,
                   std::size_t site, unsigned left) {
  int cheapest = left == 0 ? 0 : kFar;
  for (std::size_t next = 1; next < stages.size(); ++next) {
    if ((left >> next & 1U) != 0) {
      const auto row = legs.from_site(*stages[stage], site, *stages[next]);
      for (std::size_t to = 0; to < row.size(); ++to) {
        cheapest = std::min(cheapest,
                            row[to] + charges[next][to] +
                                brute_cheapest(legs, stages, charges, next, to, left ^ 1U << next));
      }
    }
  }
  return cheapest;
}

TEST(BoundGeometry, BranchAndBoundFindsTheCheapestOrder) {
  Random random(4);
  for (int trial = 0; trial < 20; ++trial) {
    const CellSet floor = floor_cells(cluttered_world(random, 0, 0.2));
    const Geodesics geodesics(floor, 100);
    Legs legs(geodesics);
    Stages stages;
    std::vector<std::vector<Length>> charges(6);
    for (auto& list : charges) {
      std::vector<Site> sites;
      for (const Point point : points_in(floor, random, stages.empty() ? 1 : 3)) {
        sites.push_back({.corner = {}, .point = point});
        list.push_back(static_cast<Length>(stages.empty() ? 0 : random.below(300)));
      }
      stages.push_back(legs.make_stage(nullptr, sites));
    }
    const int cheapest = brute_cheapest(legs, stages, charges, 0, 0, 0b111110);
    // Rounding makes each leg a few units cheaper, so a stage passed anyway may be left out.
    EXPECT_NEAR(OrderSearch(legs, stages, charges).solve(1, 1e18).bound, cheapest, 25);
    const auto cut_short = OrderSearch(legs, stages, charges).solve(1, 8000);
    EXPECT_FALSE(cut_short.finished);
    EXPECT_LE(cut_short.bound, cheapest + 25);
  }
}

}  // namespace
}  // namespace ippkit::test
