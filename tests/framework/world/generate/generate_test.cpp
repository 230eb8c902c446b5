#include "world/generate.hpp"

#include <gtest/gtest.h>

#include <set>

#include "io/files.hpp"
#include "maps.hpp"
#include "support/files.hpp"
#include "world/map_cells.hpp"
#include "world/moving_ai.hpp"

namespace ippkit::test {
namespace {

LoadedMap generated(const std::string& recipe) {
  return load_map(parse_yaml("map: {" + recipe + "}", {"test"}));
}

// Removes the cells joined by their sides to `seed`, and counts them.
std::size_t flood(CellSet& cells, Cell seed) {
  std::size_t count = 0;
  for (std::vector<Cell> pending{seed}; !pending.empty();) {
    const Cell cell = pending.back();
    pending.pop_back();
    if (cells.contains(cell)) {
      cells.set(cell, false);
      ++count;
      for (int i = 0; i < 4; ++i) {
        pending.push_back(cell + kNeighbours.at(i));
      }
    }
  }
  return count;
}

bool is_one_region(CellSet cells) {
  return cells.count() > 0 && flood(cells, cells.cells()[0]) > 0 && cells.count() == 0;
}

TEST(Generators, MapsOfAnySizeAreWalledConnectedAndDrivable) {
  Random random(5);
  for (const std::string& kind : map_kinds()) {
    for (int seed = 0; seed < 120; ++seed) {
      const int largest = seed < 40 ? 12 : seed < 90 ? 80 : 260;
      const Cell size{random.between(3, seed % 2 == 0 ? largest : 200), random.between(3, largest)};
      const std::string recipe = "generate: " + kind + ", seed: " + std::to_string(seed) +
                                 ", size: " + std::to_string(size.x) + "x" + std::to_string(size.y);
      const OccupancyGrid grid = generated(recipe).map.grid;
      ASSERT_TRUE(grid.box().max == size) << recipe;
      ASSERT_FALSE(border_cell(grid.free())) << recipe;
      ASSERT_TRUE(is_one_region(grid.free())) << recipe;
      ASSERT_TRUE(std::min(size.x, size.y) < 5 ||
                  is_one_region(DriveMap(grid.free(), 0.15).centres()))
          << recipe;
    }
  }
}

// Published results name these maps by seed, so a change to a generator needs a new kind.
TEST(Generators, TheStandardSuiteNeverChanges) {
  std::set<std::string> maps;
  for (const auto& entry :
       std::filesystem::directory_iterator(source_folder() / "scenarios/maps/standard")) {
    maps.insert(moving_ai_text(load_map(read_yaml(entry.path())).map.grid));
  }
  EXPECT_EQ(maps.size(), 24U);
  std::string all;
  for (const std::string& text : maps) {
    all += text;
  }
  EXPECT_EQ(fingerprint(all), "d8bea30965180ccef9f91f97b3f5f304");
}

TEST(Generators, TheSavedRecipeHasItsDefaults) {
  const LoadedMap loaded = generated("generate: maze");
  EXPECT_EQ(json_text(loaded.config),
            R"({"map":{"generate":"maze","seed":1,"size":"160x120"},"resolution":0.2})");
  EXPECT_EQ(drawing_of(reloaded(loaded).grid), drawing_of(loaded.map.grid));
}

TEST(Generators, BadRecipesAreRefused) {
  EXPECT_PRED2(has, refusal([] { generated("generate: ofice"); }), "did you mean 'office'");
  EXPECT_PRED2(has, refusal([] { generated("generate: maze, sead: 1"); }), "did you mean 'seed'");
  EXPECT_PRED2(has, refusal([] { generated("seed: 1"); }), "generate: KIND");
  EXPECT_PRED2(has, refusal([] { generated("generate: maze, seed: -1"); }),
               "seed: must be 0 or more");
  EXPECT_PRED2(has, refusal([] { generated("generate: maze, size: 2x9"); }), "at least 3");
  EXPECT_PRED2(has, refusal([] { generated("generate: maze, size: 50"); }), "WIDTHxHEIGHT");
  EXPECT_PRED2(has, refusal([] { generated("generate: maze, size: 20000x20000"); }),
               "past the limit");
}

TEST(Regions, OfEqualRegionsTheLowestIsTaken) {
  EXPECT_TRUE(largest_region(grid_of({".#..", ".#..", ".###", ".###"}).free()).contains({0, 0}));
  EXPECT_TRUE(largest_region(grid_of({".###", ".#..", ".##."}).free()).contains({0, 0}));
}

TEST(Regions, TheLargestRegionIsThatOfAFloodFill) {
  Random random(6);
  for (int trial = 0; trial < 100; ++trial) {
    CellSet rest = grid_of(random_rows(random, 70, 9, 0.45)).free();
    const CellSet found = largest_region(rest);
    std::size_t largest = 0;
    for (const Cell cell : rest.cells()) {
      largest = std::max(largest, flood(rest, cell));
    }
    EXPECT_EQ(found.count(), largest);
    EXPECT_TRUE(is_one_region(found));
  }
}

}  // namespace
}  // namespace ippkit::test
