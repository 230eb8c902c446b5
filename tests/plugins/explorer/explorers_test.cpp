// Whole episodes: the faults that explorers are known for, and what each method promises.

#include <gtest/gtest.h>

#include <cmath>

#include "method_test_name.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

RunResult explore_with(const std::string& method, const std::shared_ptr<const Scenario>& scenario,
                       std::uint64_t seed = 1) {
  return run_method(scenario, method_of(method), {.seed = seed});
}

class KnownFaults : public testing::TestWithParam<std::string> {
 protected:
  static RunResult run_on(const std::string& map, std::string_view settings = "{}") {
    const auto file = source_folder() / "scenarios/maps/faults" / (map + ".yaml");
    return explore_with(GetParam(), scenario_at(file, settings));
  }
};

TEST_P(KnownFaults, FinishesOneArmOfAJunctionBeforeTheOther) {
  const RunResult result = run_on("junction");
  ASSERT_EQ(result.status, Status::target_reached);
  std::vector<bool> arms;  // Each visit of more than a metre into an arm: is it the right one?
  for (const Point point : result.path) {
    if (std::abs(point.x - 8.3) > 1 && (arms.empty() || arms.back() != (point.x > 8.3))) {
      arms.push_back(point.x > 8.3);
    }
  }
  EXPECT_EQ(arms.size(), 2U);
  // Up the stem, to the end of one arm and back, and to the end of the other.
  EXPECT_LT(result.score.distance, 2 + 3 * 8.1);
}

TEST_P(KnownFaults, GivesUpOnARoomBehindANarrowGap) {
  const RunResult result = run_on("narrow-gap");
  EXPECT_EQ(result.status, Status::done);
  EXPECT_EQ(result.contacts, 0U);
  EXPECT_GE(result.score.coverage, 0.95);
  EXPECT_LT(result.score.distance, 24) << "twice round the first room";
}

TEST_P(KnownFaults, IsNotLuredIntoANoisyWall) {
  const RunResult result = run_on("noisy-walls");
  EXPECT_EQ(result.status, Status::done);
  EXPECT_EQ(result.contacts, 0U);
  EXPECT_GE(result.score.coverage, 0.99);
}

TEST_P(KnownFaults, ExploresANarrowCorridorWithAnyFieldOfView) {
  for (const char* settings : {"{}", "{sensor: {field_of_view: 6.2832, rays: 360}}"}) {
    const RunResult result = run_on("corridor", settings);
    EXPECT_EQ(result.status, Status::target_reached) << settings;
    EXPECT_EQ(result.contacts, 0U) << settings;
  }
}

INSTANTIATE_TEST_SUITE_P(Explorers, KnownFaults,
                         testing::Values("frontier", "frontier-tour", "lookahead", "hipp"),
                         method_test_name);

class Thoroughness : public testing::TestWithParam<std::string> {};

TEST_P(Thoroughness, SeesEveryCellOfClutterAndStops) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Random random(seed);
    Rows rows = random_rows(random, 30, 20, 0.05 * static_cast<double>(seed));
    rows[10].replace(14, 3, "...");
    const RunResult result = explore_with(
        GetParam(), scenario_of(rows,
                                "{resolution: 0.25, start: [3.9, 2.4], robot: {radius: 0}, "
                                "sensor: {type: ideal, range: 2}, stop_at_target: false}"));
    EXPECT_EQ(result.status, Status::done) << seed;
    EXPECT_EQ(result.score.coverage, 1) << seed;
    EXPECT_EQ(result.contacts, 0U) << seed;
  }
}

TEST_P(Thoroughness, DoesNotChaseTheSpecksOfASparseLidar) {
  const Rows hall(120, std::string(120, '.'));
  const auto distance_with = [&](const std::string& rays) {
    const auto scenario = scenario_of(hall,
                                      "{resolution: 0.05, start: [1, 1], robot: {radius: 0.15}, "
                                      "sensor: {type: lidar, range: 3, rays: " +
                                          rays + "}}");
    return explore_with(GetParam(), scenario).score.distance_to_target.value();
  };
  EXPECT_LT(distance_with("72"), 2 * distance_with("720"));
}

TEST_P(Thoroughness, MapsARealHouseWithoutTouchingAWall) {
  REQUIRE_DATA(data);
  const RunResult result = explore_with(
      GetParam(), scenario_at(data / "ros/aws_house/map.yaml",
                              "{start: [4.675, -1.975], robot: {radius: 0.15}, coverage: 0.95, "
                              "sensor: {type: lidar, range: 3.5}}"));
  EXPECT_EQ(result.status, Status::target_reached);
  EXPECT_EQ(result.contacts, 0U);
}

INSTANTIATE_TEST_SUITE_P(Explorers, Thoroughness,
                         testing::Values("frontier", "frontier-tour", "lookahead"),
                         method_test_name);

TEST(NearestFrontier, TakesTheNearerFrontierFirst) {
  Rows rows(3, std::string(60, '.'));
  rows[1].replace(33, 1, "#");  // Its shadow begins well within range.
  const RunResult result =
      run_method(scenario_of(rows,
                             "{resolution: 0.2, start: [6.1, 0.3], robot: {radius: 0}, "
                             "sensor: {type: ideal, range: 3}}"),
                 method_of("frontier", "{explorer: {min_size: 0}}"), {});
  EXPECT_GT(result.path.at(1).x, 6.1);
}

}  // namespace
}  // namespace ippkit::test
