// The contract with a user's model, shown with models whose answers are known.

#include <gtest/gtest.h>

#include <cmath>

#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "support/files.hpp"
#include "support/tiny_onnx.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

const TinyModel kNearness{.weights = {0, 0, 0, 1}};
const TinyModel kFrontier{.weights = {0, 0, 1, 0}};

std::unique_ptr<Predictor> predictor_of(const std::string& bytes, const std::string& more = "") {
  const TempFolder folder;
  const std::string file = folder.write("model.onnx", bytes);
  return make<Predictor>("{type: network, file: '" + file + "'" + more + "}");
}

Grid<float> prediction(const TinyModel& model, const Rows& rows, double resolution = 0.2,
                       const std::string& more = "") {
  const OccupancyGrid grid = grid_of(rows, resolution);
  Belief belief(grid.lattice());
  belief.begin_update(grid.box());
  for_each_cell_in(grid.box(), [&](Cell cell) { belief.set(cell, grid.at(cell), 0.5F); });
  Grid<float> free(grid.lattice(), {});
  predictor_of(onnx_bytes(model), more)->predict({belief, {}, {}}, free);
  return free;
}

TEST(ModelFile, GetsANearnessThatFallsToZeroOnAnOctagon) {
  const Grid<float> free = prediction(kNearness, {"."});
  for_each_cell_in(Box::of({0, 0}).padded(40), [&](Cell cell) {
    // Of n steps, n / 2 are diagonal.
    const int x = std::abs(cell.x);
    const int y = std::abs(cell.y);
    int depth = std::max(x, y);
    while (depth + depth / 2 < x + y) {
      ++depth;
    }
    const double expected = depth == 0 ? 0 : std::max(0, 26 - depth) / 25.0;
    ASSERT_NEAR(free.at(cell), expected, 1e-6) << cell.x << ", " << cell.y;
  });
}

TEST(ModelFile, PredictsNothingThroughADiagonalWall) {
  const Grid<float> free = prediction(kNearness, {"??#??", "?#?#?", "#?.?#", "?#?#?", "??#??"});
  EXPECT_EQ(free.at({1, 2}), 1);
  EXPECT_EQ(std::ranges::count_if(free.values(), [](float value) { return value > 0; }), 4);
}

TEST(ModelFile, GetsChannelsAndRowsInTheDocumentedOrderWhetherItPadsOrCrops) {
  for (const int padding : {0, 1}) {
    TinyModel model{.weights = std::vector<float>(36), .kernel = 3, .padding = padding};
    model.weights[1] = 0.5;       // Free, in the row before.
    model.weights[9 + 3] = 0.25;  // Occupied, in the column before.
    const Grid<float> free = prediction(model, {"#??", "?.."});
    EXPECT_EQ(free.at({1, 1}), 0.75);
    EXPECT_EQ(free.at({2, 1}), 0.5);
    EXPECT_EQ(free.at({1, -1}), 0);
  }
}

TEST(ModelFile, SeesThinWallsAndTheirDoorsAtAFineResolution) {
  for (const double resolution : {0.05, 0.08, 0.125}) {
    const int side = static_cast<int>(std::lround(4 / resolution));
    for (int wall = side; wall < side + 4; ++wall) {
      Rows room(side, "#" + std::string(wall - 1, '.') + "#");
      room.front() = room.back() = std::string(wall + 1, '#');
      const Cell outside{wall + side / 8, side / 2};
      EXPECT_EQ(prediction(kNearness, room, resolution).at(outside), 0);
      for (int y = 0; y < 0.4 / resolution; ++y) {
        room[side / 2 + y].back() = '.';
      }
      EXPECT_GT(prediction(kNearness, room, resolution).at(outside), 0.75) << resolution;
    }
  }
}

TEST(ModelFile, ReachesFiveMetresAtAnyResolution) {
  for (const double resolution : {0.03, 0.05, 0.125, 0.2, 0.25, 0.5, 1.0}) {
    const int side = static_cast<int>(std::lround(3 / resolution));
    const Grid<float> free = prediction(kNearness, Rows(side, std::string(side, '.')), resolution);
    for (const int direction : {-1, 1}) {
      int cells = 0;
      for (int x = direction < 0 ? -1 : side; free.at({x, side / 2}) > 0; x += direction) {
        ++cells;
      }
      EXPECT_NEAR(cells * resolution, 5, resolution / 2 + 1e-9) << resolution;
    }
  }
}

TEST(ModelFile, WorksOnCellsOfTheGivenSize) {
  const Grid<float> free = prediction(kFrontier, Rows(3, "..."), 0.2, ", cell_size: 0.6");
  EXPECT_EQ(free.at({5, 1}), 1);
  EXPECT_EQ(free.at({6, 1}), 0);
  EXPECT_DOUBLE_EQ(predictor_of(onnx_bytes(kFrontier), ", cell_size: 0.6")->depth(), 15);
}

TEST(ModelFile, IsRefusedWithItsNameAndTheCause) {
  const std::string good = onnx_bytes(kNearness);
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "is empty"},
      {"version https://git-lfs.github.com/spec/v1\n", "is not an ONNX model"},
      {good.substr(0, good.size() / 2), "is not an ONNX model"},
      {onnx_bytes({.weights = {0, 0, 0, 1}, .activation = "Unheard"}), "Unheard"},
      {onnx_bytes({.weights = {0, 0, 1}, .inputs = 3}), "must take 4 channels"},
      {onnx_bytes({.weights = std::vector<float>(8), .outputs = 2}), "an output of 1 x 2 x"},
      {onnx_bytes({.weights = {0, 0, 0, 1}, .stride = 2}), "cut off every side"},
      {onnx_bytes({.weights = {0, 0, 3, 0}}), "gives the value 3;"}};
  for (const auto& test : cases) {
    const std::string message = refusal([&] { predictor_of(test.first); });
    EXPECT_PRED2(has, message, "model.onnx");
    EXPECT_PRED2(has, message, test.second);
    EXPECT_FALSE(has(message, "\n")) << message;
  }
}

TEST(ModelFile, FailsTheCallInWhichItGivesNoProbability) {
  // The trial at loading has no frontier cell with a wall to its left.
  TinyModel model{.weights = std::vector<float>(36), .kernel = 3};
  model.weights[9 + 3] = 1;
  model.weights[18 + 4] = 1;
  EXPECT_NO_THROW(prediction(model, {"."}));
  EXPECT_THROW(prediction(model, {"#?."}), std::runtime_error);
}

}  // namespace
}  // namespace ippkit::test
