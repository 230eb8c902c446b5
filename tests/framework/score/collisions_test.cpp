#include "score/collisions.hpp"

#include <gtest/gtest.h>

#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

bool collides(const Rows& rows, double radius, double tolerance, const Path& path) {
  return find_collisions(DriveMap(grid_of(rows).free(), radius), path, tolerance).first.has_value();
}

TEST(Collisions, ARecordingCountsUpToTheFirst) {
  const auto scenario = scenario_of({"..........", "#########.", ".........."},
                                    "{start: [0.5, 0.5], sensor: {range: 2}}");
  const RunResult result = measure_recording(
      *scenario, RecordedPath::through(Path{{0.5, 0.5}, {4.5, 0.5}, {4.5, 2.5}, {0.5, 2.5}}));
  EXPECT_EQ(result.status, Status::collided);
  EXPECT_PRED2(has, result.reason, "after 4.50 m, at 4.50,1.00");
  EXPECT_EQ(result.score.seen_cells, 7U);
  EXPECT_DOUBLE_EQ(result.score.mapped_share, 7.0 / 21);
  EXPECT_EQ(result.score.collisions, 1U);
  EXPECT_EQ(result.score.distance, 10);
}

TEST(Collisions, TheToleranceIsTheDepthOfAGraze) {
  const Rows wall{"......", "......", "######", "######", "######", "######"};
  for (const double radius : {0.0, 0.3, 1.0}) {
    for (const double overlap : {0.05, 0.6, 1.4}) {
      const Path dip{{1, 5}, {3, 4 + radius - overlap}, {5, 5}};
      EXPECT_FALSE(collides(wall, radius, overlap + 0.01, dip)) << radius << " " << overlap;
      EXPECT_TRUE(collides(wall, radius, overlap - 0.01, dip)) << radius << " " << overlap;
    }
  }
}

TEST(Collisions, ACornerMayBeCut) {
  const Rows corner{".....", "####.", "####.", "####."};
  const Path cut{{2.7, 3.5}, {4.5, 1.7}};  // Its deepest point is 0.4 from both faces.
  EXPECT_FALSE(collides(corner, 0, 0.41, cut));
  EXPECT_TRUE(collides(corner, 0, 0.3, cut));
}

TEST(Collisions, NoToleranceOpensAWall) {
  const Rows door{"......", "####.#", "......"};
  const Rows diagonal{"..#.", ".#..", "#..."};
  for (const double tolerance : {0.0, 0.01, 0.6, 3.0, 100.0}) {
    EXPECT_TRUE(collides(door, 0, tolerance, {{2.5, 0.5}, {2.5, 2.5}})) << tolerance;
    EXPECT_TRUE(collides(door, 0.2, tolerance, {{0.5, 0.5}, {2.5, 1.5}, {0.5, 2.5}})) << tolerance;
    EXPECT_TRUE(collides(diagonal, 0, tolerance, {{1.5, 2.5}, {2.1, 1.9}})) << tolerance;
    EXPECT_FALSE(collides(door, 0.2, tolerance, {{4.5, 0.5}, {4.5, 2.5}})) << tolerance;
  }
}

// Whatever the path and the tolerance, it is never allowed into free space that walls shut off.
TEST(Collisions, AnAllowedPathStaysInItsRegion) {
  Random random(4);
  int grazes = 0;
  int crossings = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const DriveMap map(grid_of(random_rows(random, 8, 8, 0.35)).free(), 0);
    Path path{map.lattice().centre({random.between(0, 7), random.between(0, 7)})};
    for (int i = 0; i < 3; ++i) {
      path.push_back(path.back() + Point{random.uniform(-1.2, 1.2), random.uniform(-1.2, 1.2)});
    }
    if (!map.fits(path.front()) || !map.fits(path.back())) {
      continue;
    }
    bool is_clear = true;
    for (std::size_t i = 1; i < path.size(); ++i) {
      is_clear = is_clear && brute_can_drive(map.open(), 0, path[i - 1], path[i]);
    }
    EXPECT_EQ(find_collisions(map, path, 0).segments == 0, is_clear) << trial;
    const bool is_allowed = find_collisions(map, path, random.uniform(0, 3)).segments == 0;
    const bool stays = map.reachable_from(path[0]).contains(map.lattice().cell_at(path.back()));
    EXPECT_TRUE(is_allowed ? stays : !is_clear) << trial;
    grazes += is_allowed && !is_clear ? 1 : 0;
    crossings += stays ? 0 : 1;
  }
  EXPECT_GT(grazes, 50);
  EXPECT_GT(crossings, 20);
}

}  // namespace
}  // namespace ippkit::test
