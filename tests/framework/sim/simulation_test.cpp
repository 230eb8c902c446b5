#include "sim/simulation.hpp"

#include <gtest/gtest.h>

#include <numbers>

#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using std::numbers::pi;

const Rows kHall(9, std::string(40, '.'));

Method mapper_only() { return {parse_yaml("{mapper: {type: log-odds}}", {"test"}), {}}; }

TEST(Robot, SharesAStepBetweenTurningAndDriving) {
  const DriveMap truth(grid_of(kHall).free(), 0);
  // Each wheel does 1 m/s at most, so the robot turns at 2 * 1 / 0.5 = 4 rad/s.
  const RobotModel robot{
      .wheel_radius = 0.1, .wheel_base = 0.5, .max_wheel_speed = 10, .max_speed = 3};
  const Motion motion = move_robot(robot, truth, {{1, 1}, 0}, {.path = {{1.25, 1}, {1.25, 8}}});
  ASSERT_EQ(motion.vertices.size(), 2U);
  EXPECT_EQ(motion.vertices[0], (Point{1.25, 1}));
  EXPECT_NEAR(motion.pose.position.y, 1 + (1 - 0.25 - pi / 2 / 4), 1e-12);
  EXPECT_NEAR(motion.pose.heading, pi / 2, 1e-12);

  const RobotModel slow{.wheel_radius = 0.1, .wheel_base = 2, .max_wheel_speed = 10};
  const Motion turn = move_robot(slow, truth, {{1, 1}, 0}, {.path = {{1, 0}}});
  EXPECT_TRUE(turn.vertices.empty());
  EXPECT_NEAR(turn.pose.heading, -1, 1e-12);
}

TEST(Simulation, NeverLetsARecklessRobotThroughAWall) {
  Random random(1);
  std::size_t contacts = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const auto scenario =
        scenario_of(random_rows(random, 15, 15, 0.15),
                    "{stop_at_target: false, robot: {max_speed: 4, wheel_radius: 1, radius: " +
                        std::to_string(0.3 * (trial % 3)) + "}}");
    Simulation simulation(scenario, mapper_only(), 1);
    for (int step = 0; step < 60; ++step) {
      simulation.step({.path = {{random.between(-4, 34) / 2.0, random.between(-4, 34) / 2.0}}});
    }
    const RunResult result = simulation.result();
    for (std::size_t i = 1; i < result.path.size(); ++i) {
      ASSERT_TRUE(brute_can_drive(scenario->map.grid.free(), scenario->robot.radius,
                                  result.path[i - 1], result.path[i]));
    }
    EXPECT_EQ(result.accuracy.value().false_free + result.accuracy.value().false_occupied, 0U);
    EXPECT_EQ(score_path(scenario->world, result.path).distance_by_percent,
              result.score.distance_by_percent);
    contacts += result.contacts;
  }
  EXPECT_GT(contacts, 100U);
}

TEST(Simulation, ABumpPutsTheWallInTheBelief) {
  const auto scenario = scenario_of(
      {"...@.", "....."}, "{start: [2.5, 1.5], robot: {radius: 0.2}, sensor: {range: 0.1}}");
  Simulation simulation(scenario, mapper_only(), 1);
  simulation.step({.path = {{4.5, 1.5}}});
  const ExplorerInput seen = simulation.observation();
  EXPECT_TRUE(seen.bumped);
  EXPECT_NEAR(seen.pose.position.x, 2.79, 1e-6);
  EXPECT_EQ(seen.belief.map().at(seen.belief.map().lattice().cell_at({3.5, 1.5})),
            Occupancy::occupied);
}

TEST(Simulation, TellsTheExplorerTheTargetCoverage) {
  const Simulation simulation(scenario_of({"....."}, "{coverage: 0.7}"), mapper_only(), 1);
  EXPECT_EQ(simulation.observation().target_coverage, 0.7);
}

TEST(Simulation, TheBeliefSaysNothingOfTheMapsExtent) {
  const auto first_box = [](const Rows& rows, const std::string& start) {
    const Simulation simulation(scenario_of(rows, "{sensor: {range: 3}, start: " + start + "}"),
                                mapper_only(), 1);
    return simulation.observation().belief.map().box();
  };
  EXPECT_EQ(first_box(kHall, "[4.5, 4.5]"),
            first_box(Rows(70, std::string(90, '.')), "[50.5, 30.5]"));
}

template <class Policy>
RunResult drive(const std::string& settings, Policy policy) {
  Simulation simulation(scenario_of(kHall, "{start: [0.5, 4.5], " + settings + "}"), mapper_only(),
                        1);
  for (int step = 0; simulation.step(policy(step)); ++step) {
  }
  return simulation.result();
}

TEST(Simulation, EndsWithANamedStatus) {
  const auto east = [](int) { return Decision{.path = {{39.5, 4.5}}}; };
  EXPECT_EQ(drive("", east).status, Status::target_reached);
  EXPECT_EQ(drive("", [](int step) { return Decision{.done = step == 3}; }).status, Status::done);
  const RunResult timed = drive("mission_time: 5, robot: {sampling_time: 0.5}", east);
  EXPECT_EQ(timed.status, Status::mission_time);
  EXPECT_EQ(timed.steps, 10U);
  EXPECT_NEAR(timed.score.distance, 2.5, 1e-12);

  const RunResult parked = drive("stall_steps: 20", [](int) { return Decision{}; });
  EXPECT_EQ(parked.status, Status::stalled);
  EXPECT_EQ(parked.steps, 20U);
  const auto pacing = [](int step) {
    return Decision{.path = {{step % 80 < 40 ? 15.0 : 0.5, 4.5}}};
  };
  EXPECT_EQ(drive("", pacing).status, Status::stalled);
}

TEST(Simulation, ALongWayBackIsNoStall) {
  const auto there_and_back = [](int step) {
    return Decision{.path = {{step < 78 ? 39.5 : 0.5, 4.5}}, .done = step == 156};
  };
  EXPECT_EQ(drive("stop_at_target: false, stall_steps: 10", there_and_back).status, Status::done);
}

TEST(IdealSensor, TeachesEveryCellThatScoringCallsSeenAndNothingFalse) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    Rows rows = random_rows(random, 25, 25, random.uniform(0, 0.2));
    rows[12].replace(11, 2, "..");
    rows[13].replace(11, 2, "..");
    const std::array starts{"[12.5, 12.5]", "[12, 12]", "[12.31, 11.77]"};
    const auto scenario =
        scenario_of(rows, std::string("{sensor: {range: 9}, start: ") + starts.at(trial % 3) + "}");
    const RunResult result = Simulation(scenario, mapper_only(), 1).result();
    for (const Cell cell :
         brute_visible_cells(scenario->map.grid.free(), scenario->start, 9).cells()) {
      ASSERT_EQ(result.believed_map.value().at(cell), Occupancy::free) << trial;
    }
    ASSERT_EQ(result.accuracy.value().false_free + result.accuracy.value().false_occupied, 0U)
        << trial;
  }
}

TEST(CellCounter, IdentifiesACellAtItsFourteenthCrossing) {
  const auto scenario = scenario_of(kHall,
                                    "{start: [0.5, 4.5], equivalent_range: 1, sensor: {type: "
                                    "lidar, rays: 1, noise: 0, range: 3}}");
  Simulation simulation(scenario, mapper_only(), 1);
  for (int scan = 2; scan <= 14; ++scan) {
    EXPECT_EQ(simulation.result().cell_counts.identified, 0U);
    simulation.step({});
  }
  EXPECT_EQ(simulation.result().cell_counts.identified, 4U);
  EXPECT_EQ(simulation.result().cell_counts.equivalent, 4U);
}

}  // namespace
}  // namespace ippkit::test
