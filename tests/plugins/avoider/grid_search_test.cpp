#include <gtest/gtest.h>

#include <sstream>

#include "ippkit/roles/avoider.hpp"
#include "support/files.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

TEST(GridSearch, BendsRoundAWallNearlyAsTightlyAsAString) {
  Rows rows(20, std::string(21, '.'));
  for (std::size_t row = 8; row < 20; ++row) {
    rows[row][10] = '@';
  }
  const DriveMap map(grid_of(rows).free(), 0);
  const Path path = *make<Avoider>("grid-search")->plan({map, {1, 2}, {20, 2}});
  const double taut = 2 * std::hypot(9, 10) + 1;
  EXPECT_GE(length(path), taut);
  EXPECT_LT(length(path), 1.01 * taut);
}

TEST(GridSearch, SaysWhyThereIsNoWay) {
  const auto avoider = make<Avoider>("grid-search");
  const DriveMap map(grid_of({"...@...", ".......", "...@..."}).free(), 0.6);
  EXPECT_EQ(avoider->plan({map, {0.1, 1.5}, {1.5, 1.5}}).failure().kind,
            Failure::Kind::start_blocked);
  EXPECT_EQ(avoider->plan({map, {1.5, 1.5}, {3.5, 0.5}}).failure().kind,
            Failure::Kind::goal_blocked);
  const Result<Path> through_the_gap = avoider->plan({map, {1.5, 1.5}, {5.5, 1.5}});
  EXPECT_FALSE(through_the_gap);
  EXPECT_EQ(through_the_gap.failure().kind, Failure::Kind::unreachable);
}

TEST(GridSearch, IsNeverLongerThanMovingAisOptimaNorThroughAWall) {
  REQUIRE_DATA(data);
  const auto avoider = make<Avoider>("grid-search");
  int checked = 0;
  for (const auto& [name, scen, every] :
       {std::tuple{"arena.map", "arena.map.scen", 1},
        std::tuple{"room-64-64-8.map", "room-64-64-8-even-1.scen", 1},
        std::tuple{"warehouse-10-20-10-2-1.map", "warehouse-10-20-10-2-1-even-1.scen", 1},
        std::tuple{"maze512-32-0.map", "maze512-32-0.map.scen", 400}}) {
    const DriveMap map(load_map(read_world(data / "movingai" / name)).map.grid.free(), 0);
    std::istringstream rows(content_of(data / "movingai" / scen));
    std::string word;
    std::getline(rows, word);
    double height = 0;
    double optimum = 0;
    Point a;
    Point b;
    for (int row = 0; rows >> word >> word >> word >> height >> a.x >> a.y >> b.x >> b.y >> optimum;
         ++row) {
      if (row % every != 0) {
        continue;
      }
      const Point from{a.x + 0.5, height - a.y - 0.5};
      const Point to{b.x + 0.5, height - b.y - 0.5};
      const Path path = *avoider->plan({map, from, to});
      ASSERT_TRUE(path.front() == from && path.back() == to);
      ASSERT_LE(length(path), optimum + 0.005) << name << ' ' << row;
      for (std::size_t i = 1; i < path.size(); ++i) {
        ASSERT_TRUE(brute_line_of_sight(map.open(), path[i - 1], path[i])) << name << ' ' << row;
      }
      ++checked;
    }
  }
  EXPECT_GT(checked, 900);
}

}  // namespace
}  // namespace ippkit::test
