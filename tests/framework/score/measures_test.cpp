// The mapped share, time and the distance budget.

#include <gtest/gtest.h>

#include <numbers>

#include "sim/simulation.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

// From the first cell's centre, at a range of 2 m, the first 3 + floor(d) cells are seen after d m.
std::shared_ptr<const Scenario> corridor(const std::string& settings = "") {
  return scenario_of({std::string(20, '.')},
                     "{start: [0.5, 0.5], coverage: 1, sensor: {range: 2}" + settings + "}");
}

RunResult drive_east(const std::shared_ptr<const Scenario>& scenario) {
  Simulation simulation(scenario, method_of("frontier"), 1);
  while (simulation.step({.path = {{19.5, 0.5}}})) {
  }
  return simulation.result();
}

RunResult score_text(const std::shared_ptr<const Scenario>& scenario, const std::string& table) {
  return measure_recording(*scenario, parse_recorded_path(table, {"path"}));
}

TEST(TimeToTarget, IncludesTurns) {
  EXPECT_DOUBLE_EQ(drive_east(corridor()).score.time_to_target.value(), 17 / 0.5);
  // Half a turn at pi / 4 radians a second.
  const auto backwards = corridor(
      ", heading: 3.141592653589793, robot: {wheel_radius: 1, max_wheel_speed: 1, "
      "wheel_base: 2.5464790894703255}");
  EXPECT_NEAR(drive_east(backwards).score.time_to_target.value(), 4 + 17 / 0.5, 1e-6);
  EXPECT_NEAR(measure_route(*backwards, {{0.5, 0.5}, {17.5, 0.5}}).score.time_to_target.value(),
              4 + 17 / 0.5, 1e-6);
}

TEST(TimeToTarget, ComesFromARecordingsStampsInAnyUnit) {
  for (const char* table : {"time,x,y\n100,0.5,0.5\n105,0.5,0.5\n143,19.5,0.5\n",
                            "t (ms);x;y\n0;0,5;0,5\n5000,0;0,5;0,5\n43000;19,5;0,5\n",
                            "%time,field.pose.position.x,field.pose.position.y\n"
                            "1000000000,0.5,0.5\n6000000000,0.5,0.5\n44000000000,19.5,0.5\n",
                            "timestamp,x,y\n1700000000000000,0.5,0.5\n1700000005000000,0.5,0.5\n"
                            "1700000043000000,19.5,0.5\n"}) {
    EXPECT_NEAR(score_text(corridor(), table).score.time_to_target.value_or(0), 5 + 2 * 17, 1e-6)
        << table;
  }
  for (const char* table : {"x,y\n0.5,0.5\n19.5,0.5\n", "t,x,y\n9,0.5,0.5\n1,19.5,0.5\n",
                            "t,x,y\n1,0.5,0.5\nnoon,19.5,0.5\n"}) {
    const Score score = score_text(corridor(), table).score;
    EXPECT_EQ(score.distance_to_target, 17) << table;
    EXPECT_FALSE(score.time_to_target) << table;
  }
}

TEST(Headings, AreReadFromAnglesAndQuaternions) {
  for (const char* table : {"x,y,yaw\n0,0,1.5707963\n", "x,y,Heading (deg)\n0,0,90\n",
                            "0 0 0 0 0 0 0.70710678 0.70710678\n"}) {
    EXPECT_NEAR(parse_recorded_path(table, {"path"}).rows[0].heading.value_or(0),
                std::numbers::pi / 2, 1e-6)
        << table;
  }
  const std::string words = "x,y,heading\n0.5,0.5,east\n";
  EXPECT_EQ(score_text(corridor(), words).score.seen_cells, 3U);
  const auto camera = corridor(", sensor.type: lidar, sensor.field_of_view: 1");
  EXPECT_PRED2(has, refusal([&] { score_text(camera, words); }), "east");
}

TEST(DistanceBudget, EndsARunAndARecordingAtThatDistance) {
  const auto scenario = corridor(", distance_budget: 4.25");
  for (const RunResult& result :
       {drive_east(scenario), score_text(scenario, "0.5,0.5\n4.5,0.5\n19.5,0.5\n")}) {
    EXPECT_EQ(result.status, Status::distance_budget);
    EXPECT_NEAR(result.score.distance, 4.25, 1e-12);
    EXPECT_FALSE(result.score.distance_to_target);
    EXPECT_DOUBLE_EQ(result.score.coverage_at_budget.value(), 7.0 / 20);
    EXPECT_NEAR(result.score.coverage_area.value(), (3 + 4 + 5 + 6 + 7 * 0.25) / 4.25 / 20, 1e-12);
  }
  EXPECT_FALSE(drive_east(corridor()).score.coverage_area);
}

TEST(DistanceBudget, ARunThatEndsEarlyKeepsItsCoverage) {
  const Score score = score_text(corridor(", distance_budget: 10"), "0.5,0.5\n2.5,0.5\n").score;
  EXPECT_DOUBLE_EQ(score.coverage_at_budget.value(), 5.0 / 20);
  EXPECT_NEAR(score.coverage_area.value(), (3 + 4 + 5 * 8) / 10.0 / 20, 1e-12);
}

TEST(DistanceBudget, LeavesAReferenceItsWholeRoute) {
  const Score score =
      measure_route(*corridor(", distance_budget: 4.25"), {{0.5, 0.5}, {19.5, 0.5}}).score;
  EXPECT_EQ(score.distance_to_target, 17);
  EXPECT_DOUBLE_EQ(score.coverage_at_budget.value(), 7.0 / 20);
}

TEST(MappedShare, ShowsWhatOneRayLeavesOut) {
  const std::string settings =
      "{start: [0.5, 2.5], sensor: {type: lidar, rays: 1, noise: 0, range: 4}";
  const Rows hall(5, std::string(20, '.'));
  const auto by_sight = scenario_of(hall, settings + "}");
  const auto by_map = scenario_of(hall, settings + ", coverage_of: map}");
  const std::string middle = "0.5,2.5\n19.5,2.5\n";

  const RunResult flattered = score_text(by_sight, middle);
  EXPECT_EQ(flattered.score.coverage, 1);
  EXPECT_DOUBLE_EQ(flattered.score.mapped_share, 1.0 / 5);
  EXPECT_PRED2(has, mapping_shortfall(flattered.score), "mapped only 20.0%");

  const RunResult honest = score_text(by_map, middle);
  EXPECT_DOUBLE_EQ(honest.score.coverage, 1.0 / 5);
  EXPECT_FALSE(honest.score.distance_to_target);
  EXPECT_EQ(mapping_shortfall(honest.score), "");
}

TEST(MappedShare, IsWhatTheFinalMapHoldsAsFree) {
  Random random(2);
  const auto scenario = scenario_of(random_rows(random, 30, 30, 0.1),
                                    "{resolution: 0.2, coverage: 0.9, coverage_of: map, "
                                    "sensor: {type: lidar, rays: 40, noise: 0.05, range: 2}}");
  const RunResult run = run_method(scenario, method_of("frontier"), {});
  double mapped = 0;
  for (const Cell cell : scenario->world.targets.cells()) {
    mapped += run.believed_map->free().contains(cell) ? 1 : 0;
  }
  EXPECT_DOUBLE_EQ(run.score.mapped_share, mapped / run.score.target_cells);
  EXPECT_EQ(run.status, Status::target_reached);
  EXPECT_GE(run.score.mapped_share, 0.9);
}

}  // namespace
}  // namespace ippkit::test
