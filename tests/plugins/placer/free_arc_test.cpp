#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "ippkit/roles/placer.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "placer/free_arc/discs.hpp"
#include "placer/free_arc/outline.hpp"
#include "support/files.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using free_arc::Disc;
using free_arc::DiscKind;
using free_arc::Discs;

constexpr double kPi = std::numbers::pi;

CellSet empty_room(int side) { return grid_of(Rows(side, std::string(side, '.'))).free(); }

// 20 x 20, with a block whose top left corner is (10, 10).
CellSet room_with_a_block() {
  Rows rows(20, std::string(20, '.'));
  std::fill(rows.begin() + 10, rows.end(), "..........##########");
  return grid_of(rows).free();
}

CellSet random_region(Random& random) {
  const DriveMap map(grid_of(random_rows(random, 12, 12, 0.22)).free(), 0);
  return map.reachable_from(map.lattice().centre(*nearest_cell(map.open(), {6, 6})));
}

Point random_point_in(const CellSet& region, Random& random) {
  const std::vector<Cell> cells = region.cells();
  const Cell cell = cells[random.below(cells.size())];
  return {cell.x + random.uniform(), cell.y + random.uniform()};
}

// The area within `reach` of `middle` where `inside` holds, from a sunflower of samples.
template <class Inside>
double sampled_area(Point middle, double reach, Inside inside) {
  constexpr int kSamples = 200000;
  int count = 0;
  for (int i = 0; i < kSamples; ++i) {
    const double away = reach * std::sqrt((i + 0.5) / kSamples);
    count += inside(middle + unit_vector(i * kPi * (3 - std::sqrt(5))) * away) ? 1 : 0;
  }
  return kPi * reach * reach * count / kSamples;
}

Point vector_of_first(Discs& discs, const Path& points) {
  std::vector<Disc> all;
  for (const Point point : points) {
    all.push_back(discs.around(discs.locate(point)));
  }
  std::vector<const Disc*> others;
  for (const Disc& disc : std::span(all).subspan(1)) {
    others.push_back(&disc);
  }
  return discs.free_arc_vector(all.front(), others);
}

TEST(FreeArcOutline, EnclosesExactlyTheRegion) {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const CellSet region = random_region(random);
    int twice_area = 0;
    for (const free_arc::Ring& ring : free_arc::outlines(region)) {
      int twice_ring = 0;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Cell next = ring[(i + 1) % ring.size()];
        twice_ring += ring[i].x * next.y - ring[i].y * next.x;
      }
      EXPECT_EQ(twice_ring > 0, twice_area == 0) << "only the first ring is no hole";
      twice_area += twice_ring;
    }
    EXPECT_EQ(twice_area, 2 * static_cast<int>(region.count()));
  }
}

// From (9, 9), range 4: the wall is 1 away, and its corner sqrt 2 away at 45 degrees.
TEST(FreeArcDiscs, HaveTheAreasOfTheClosedForms) {
  const CellSet region = room_with_a_block();
  const auto area = [&](DiscKind kind) {
    Discs discs(region, kind, 4);
    const Disc disc = discs.around(discs.locate({9, 9}));
    return sampled_area({9, 9}, 4, [&](Point point) { return disc.contains(point); });
  };
  const double hidden_angle = kPi / 4 + std::acos(0.25);
  const double visible = 8 * (2 * kPi - hidden_angle) + (1 + std::sqrt(15)) / 2;
  const double behind_corner = kPi / 8 * std::pow(4 - std::numbers::sqrt2, 2);
  EXPECT_NEAR(area(DiscKind::euclidean), 16 * kPi, 0.01);
  EXPECT_NEAR(area(DiscKind::visibility), visible, 0.01);
  EXPECT_NEAR(area(DiscKind::geodesic), visible + behind_corner, 0.01);
}

TEST(FreeArcDiscs, VisibilityMatchesBruteForceSight) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const CellSet region = random_region(random);
    Discs discs(region, DiscKind::visibility, 4);
    const Point anywhere = random_point_in(region, random);
    // Cell centres lie on the triangles' edges, and in line with many corners.
    const Point from =
        trial % 2 == 0 ? anywhere : region.lattice().centre(region.lattice().cell_at(anywhere));
    const Disc disc = discs.around(discs.locate(from));
    for (int sample = 0; sample < 200; ++sample) {
      const Point to = from + Point{random.uniform(-4, 4), random.uniform(-4, 4)};
      ASSERT_EQ(disc.contains(to), distance(from, to) < 4 && brute_line_of_sight(region, from, to));
    }
  }
}

TEST(FreeArcDiscs, GeodesicMatchesShortestPathsOverAllLatticePoints) {
  Random random(3);
  for (int trial = 0; trial < 10; ++trial) {
    const CellSet region = random_region(random);
    Path nodes{random_point_in(region, random)};
    for (int i = 0; i < 13 * 13; ++i) {
      nodes.push_back({i % 13 * 1.0, std::floor(i / 13.0)});
    }
    std::vector<double> metres(nodes.size(), 4);
    const auto way_to = [&](Point to) {
      double least = 4;
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        const double way = metres[i] + distance(nodes[i], to);
        least = way < least && line_of_sight(region, nodes[i], to) ? way : least;
      }
      return least;
    };
    metres[0] = 0;
    for (int bends = 0; bends < 5; ++bends) {
      std::ranges::transform(nodes, metres.begin(), way_to);
    }
    Discs discs(region, DiscKind::geodesic, 4);
    const Disc disc = discs.around(discs.locate(nodes[0]));
    for (int sample = 0; sample < 300; ++sample) {
      const Point to = random_point_in(region, random);
      ASSERT_EQ(disc.contains(to), way_to(to) < 4);
    }
  }
}

TEST(FreeArcVector, IsTheChordThatAWallOrANeighbourCutsOff) {
  Discs discs(empty_room(20), DiscKind::visibility, 2);
  EXPECT_LT(norm(vector_of_first(discs, {{10, 10}})), 1e-5);
  EXPECT_LT(distance(vector_of_first(discs, {{1, 10}}), {2 * std::sqrt(3), 0}), 1e-5);
  EXPECT_LT(distance(vector_of_first(discs, {{10, 10}, {10, 12}}), {0, -2 * std::sqrt(3)}), 1e-5);
}

// A shadow's edge adds a term that the free arcs leave out, so only the geodesic disc has a corner.
TEST(FreeArcVector, IsTheGradientOfCoveredArea) {
  const auto check = [](const CellSet& region, DiscKind kind, const Path& points) {
    Discs discs(region, kind, 3);
    const auto covered = [&](Point shift) {
      std::vector<Disc> all{discs.around(discs.locate(points[0] + shift))};
      for (const Point point : std::span(points).subspan(1)) {
        all.push_back(discs.around(discs.locate(point)));
      }
      return sampled_area(points[0], 3.1, [&](Point point) {
        return region.contains(region.lattice().cell_at(point)) &&
               std::ranges::any_of(all, [&](const Disc& disc) { return disc.contains(point); });
      });
    };
    const Point gradient{(covered({0.05, 0}) - covered({-0.05, 0})) / 0.1,
                         (covered({0, 0.05}) - covered({0, -0.05})) / 0.1};
    EXPECT_GT(norm(gradient), 1);
    EXPECT_LT(distance(vector_of_first(discs, points), gradient), 0.1) << static_cast<int>(kind);
  };
  const Path crowd{{2, 2.5}, {4.5, 0.5}, {0.5, 7.5}};
  check(empty_room(10), DiscKind::visibility, crowd);
  check(empty_room(10), DiscKind::euclidean, crowd);
  check(room_with_a_block(), DiscKind::geodesic, {{9.3, 9.2}, {6, 7}, {14, 11}});
}

TEST(FreeArcVector, MatchesSampledArcsAmongShadows) {
  Random random(4);
  for (int trial = 0; trial < 40; ++trial) {
    const CellSet region = random_region(random);
    Path points(6);
    std::ranges::generate(points, [&] { return random_point_in(region, random); });
    Point sum;
    constexpr int kSamples = 5000;
    for (int i = 0; i < kSamples; ++i) {
      const Point normal = unit_vector(2 * kPi * (i + 0.5) / kSamples);
      const Point on_arc = points[0] + normal * 2.5;
      const bool covered = std::any_of(points.begin() + 1, points.end(), [&](Point other) {
        return distance(other, on_arc) < 2.5 && line_of_sight(region, other, on_arc);
      });
      if (!covered && line_of_sight(region, points[0], on_arc)) {
        sum = sum + normal * (2 * kPi * 2.5 / kSamples);
      }
    }
    Discs discs(region, DiscKind::visibility, 2.5);
    EXPECT_LT(distance(vector_of_first(discs, points), sum), 0.015) << trial;
  }
}

TEST(FreeArcPlacer, PacksFourDiscsIntoASquareThatJustHoldsThem) {
  const KnownWorld world = survey({empty_room(12), 0}, {1, 1}, 3, 0.5);
  for (const Point point :
       make<Placer>("{type: free-arc, count: 4, generations: 2000}")->place({world})) {
    EXPECT_NEAR(std::abs(point.x - 6), 3, 0.05);
    EXPECT_NEAR(std::abs(point.y - 6), 3, 0.05);
  }
  EXPECT_EQ(make<Placer>("{type: free-arc, count: 4}")->place({world, 7}).size(), 7U);
}

TEST(FreeArcPlacer, GrowsUntilEveryTargetIsSeenFromWhereTheRobotFits) {
  Random random(6);
  for (const std::string disc : {"visibility", "euclidean", "geodesic"}) {
    for (const double radius : {0.0, 0.7}) {
      const DriveMap map(grid_of(random_rows(random, 24, 24, 0.07)).free(), radius);
      const Point start = map.lattice().centre(*nearest_cell(map.centres(), {12, 12}));
      const KnownWorld world = survey(map, start, 3, 1);
      Path points =
          make<Placer>("{type: free-arc, generations: 20, disc: " + disc + "}")->place({world});
      points.push_back(start);
      CellSet unseen = world.targets;
      for (const Point point : points) {
        EXPECT_TRUE(brute_can_drive(map.open(), radius, point, point));
        for (const CellRun run : brute_visible_cells(map.open(), point, 3).runs()) {
          unseen.erase(run);
        }
      }
      EXPECT_EQ(unseen.count(), 0U) << disc << " " << radius;
    }
  }
}

TEST(FreeArcPlacer, ClimbsTheImportanceMapAndRefusesABadOne) {
  const TempFolder folder;
  const auto placer = [&](std::string_view weights) {
    return make<Placer>("{type: free-arc, count: 1, importance: " +
                        folder.write("phi.csv", weights).string() + "}");
  };
  const KnownWorld world = survey({empty_room(12), 0}, {1, 1}, 3, 0.5);
  const Point point = placer("# top row first\r\n1, 9\r\n0, 1\r\n")->place({world}).at(0);
  EXPECT_LT(distance(point, {9, 9}), 0.2);
  EXPECT_PRED2(has, refusal([&] { placer("1 2\n3 nan\n"); }), "phi.csv:2: weight 2");
  EXPECT_PRED2(has, refusal([&] { placer("1 2\n3\n"); }), "phi.csv:2: this row has 1");
  EXPECT_PRED2(has, refusal([&] { placer(""); }), "no weight above 0");
}

}  // namespace
}  // namespace ippkit::test
