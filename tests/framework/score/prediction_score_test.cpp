#include "score/prediction_score.hpp"

#include <gtest/gtest.h>

#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

// A corridor that leaves the known space eastwards. Its third unknown cell is a wall.
class Corridor : public testing::Test {
 protected:
  [[nodiscard]] PredictionScore score(const std::vector<float>& by_depth) const {
    Grid<float> prediction({}, belief.box());
    for (int x = 2; const float probability : by_depth) {
      prediction[{x++, 1}] = probability;
    }
    PredictionScore result;
    result.add(cells_to_judge(belief, truth.free(), 5), prediction, {});
    return result;
  }

  OccupancyGrid belief = grid_of({"##########", "#.????????", "##########"});
  OccupancyGrid truth = grid_of({"##########", "#...#.....", "##########"});
};

TEST_F(Corridor, JudgesFiveCellsOfWhichTwoAreConnectedAndFourFree) {
  const std::vector<JudgedCell> cells = cells_to_judge(belief, truth.free(), 5);
  ASSERT_EQ(cells.size(), 5U);
  for (int depth = 1; const JudgedCell& judged : cells) {
    EXPECT_EQ(judged.cell, (Cell{depth + 1, 1}));
    EXPECT_EQ(judged.depth, depth);
    EXPECT_EQ(judged.is_connected, depth < 3);
    EXPECT_EQ(judged.is_free, depth != 3);
    ++depth;
  }
}

TEST_F(Corridor, GivesTheMeasuresWorkedOutByHand) {
  const PredictionScore result = score({0.75, 0.25, 0.75, 0.75, 0.5, 1});
  const auto [connected, free] = result.total();
  EXPECT_EQ(connected.iou(), 1.0 / 4);
  EXPECT_EQ(free.iou(), 2.0 / 5);
  EXPECT_EQ(connected.brier(), (0.0625 + 3 * 0.5625 + 0.25) / 5);
  EXPECT_EQ(connected.calibration_error(), ((2.25 - 1) + (1 - 0.25) + 0.5) / 5);
  EXPECT_EQ(free.calibration_error(), ((2.25 - 2) + (1 - 0.25) + 0.5) / 5);
  for (const FreeSpaceForecasts& band : result.by_depth) {
    EXPECT_EQ(band.free.total().cells, 1U);
  }
  EXPECT_EQ(result.by_depth[1].connected.calibration_error(), 0.75);
  EXPECT_EQ(result.by_depth[4].connected.iou(), std::nullopt);
}

TEST_F(Corridor, RefusesWhatIsNoProbability) {
  for (const float value : {-0.1F, 1.5F, NAN}) {
    EXPECT_THROW(std::ignore = score({value}), std::runtime_error);
  }
}

// For uniform p that comes true with chance p: the Brier score is 1/6, and IoU (3/8) / (5/8).
TEST(BinaryForecasts, ACalibratedForecasterHasItsClosedForms) {
  Random random(1);
  std::array<BinaryForecasts, 2> halves;
  for (std::size_t i = 0; i < 200000; ++i) {
    const double probability = random.uniform();
    halves.at(i % 2).add(probability, probability > 0.5, random.uniform() < probability);
  }
  halves[0].add(halves[1]);
  EXPECT_EQ(halves[0].total().cells, 200000U);
  EXPECT_NEAR(halves[0].brier().value_or(0), 1.0 / 6, 0.003);
  EXPECT_NEAR(halves[0].iou().value_or(0), 0.6, 0.005);
  EXPECT_LT(halves[0].calibration_error().value_or(1), 0.005);
}

}  // namespace
}  // namespace ippkit::test
