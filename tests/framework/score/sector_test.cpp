// Sensors that do not see all round.

#include <gtest/gtest.h>

#include <numbers>

#include "ippkit/toolbox/sight.hpp"
#include "sim/path_csv.hpp"
#include "sim/result_file.hpp"
#include "sim/simulation.hpp"
#include "support/files.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using std::numbers::pi;

constexpr std::string_view kCamera = "sensor: {type: lidar, range: 3.5, field_of_view: 1.047}";

std::shared_ptr<const Scenario> with_camera(const std::string& map, const std::string& settings) {
  return scenario_at(source_folder() / "tests/fixtures/faults" / map,
                     "{" + std::string(kCamera) + ", " + settings + "}");
}

CellSet brute_sector(const CellSet& open, Pose pose, double range, double field_of_view) {
  CellSet seen = brute_visible_cells(open, pose.position, range);
  for (const Cell cell : seen.cells()) {
    const Point way = open.lattice().centre(cell) - pose.position;
    const double off = std::abs(std::remainder(angle_of(way) - pose.heading, 2 * pi));
    seen.set(cell, norm(way) == 0 || off <= field_of_view / 2 + 1e-10);
  }
  return seen;
}

// Half the cases put the sector's edges exactly through cell centres.
TEST(Sector, MatchesBruteForce) {
  Random random(1);
  std::vector<CellRun> view;
  for (int trial = 0; trial < 400; ++trial) {
    const CellSet open = grid_of(random_rows(random, 14, 12, 0.1), 0.5).free();
    const bool is_round = trial % 2 == 0;
    const Pose pose =
        is_round ? Pose{open.lattice().centre({random.between(0, 13), 5}),
                        random.between(-8, 8) * pi / 4}
                 : Pose{{random.uniform(0, 7), random.uniform(0, 6)}, random.uniform(-7, 7)};
    const double angle = is_round ? random.between(1, 4) * pi / 2 : random.uniform(0.01, 6.2);
    visible_cells(open, pose, 3, angle, view);
    CellSet found(open.lattice(), open.box());
    for (const CellRun run : view) {
      ASSERT_EQ(found.insert(run), static_cast<std::size_t>(run.end - run.begin)) << trial;
    }
    ASSERT_TRUE(found.runs() == brute_sector(open, pose, 3, angle).runs()) << trial;
  }
}

TEST(Sector, ACameraSeesASixthOfARoomBeforeItTurns) {
  const auto scenario = with_camera("room4.yaml", "start: [2.1, 2.1], robot: {radius: 0.2}");
  const RunResult first = Simulation(scenario, method_of("frontier"), 1).result();
  EXPECT_EQ(first.status, Status::running);
  // The sector ends at a wall 2 m ahead, in a room of 4 m by 4 m.
  EXPECT_NEAR(first.score.coverage, 4 * std::tan(1.047 / 2) / 16, 0.005);

  const RunResult run = run_method(scenario, method_of("frontier"), {});
  EXPECT_EQ(run.status, Status::target_reached);
  EXPECT_GE(run.steps, 5U);
  EXPECT_GT(run.score.mapped_share, 0.98);
}

TEST(Sector, APathWithoutHeadingsFacesAlongItself) {
  const RecordedPath line = read_recorded_path(source_folder() / "tests/fixtures/faults/line.csv");
  const Score score = measure_recording(*with_camera("open.yaml", "start: [2, 8]"), line).score;
  EXPECT_NEAR(score.coverage, 0.172, 0.001);
  EXPECT_NEAR(static_cast<double>(score.seen_cells), 4190, 20);
}

TEST(Sector, APathWithHeadingsSeesFromThoseRowsAlone) {
  const auto scenario = with_camera("open.yaml", "start: [2, 8]");
  const RecordedPath path =
      parse_recorded_path("x,y,heading\n2,8,1.5\n5,9,\n12,8,-2\n12,8,0.5\n", {"path"});
  CellSet seen = brute_sector(scenario->world.targets, {{2, 8}, 1.5}, 3.5, 1.047);
  for (const double heading : {-2.0, 0.5}) {
    for (const CellRun run :
         brute_sector(scenario->world.targets, {{12, 8}, heading}, 3.5, 1.047).runs()) {
      seen.insert(run);
    }
  }
  EXPECT_EQ(measure_recording(*scenario, path).score.seen_cells, seen.count());
}

TEST(Sector, SpinningBetweenTwoScansSeesNothing) {
  const auto scenario = with_camera("room4.yaml", "start: [2.1, 2.1]");
  Simulation simulation(scenario, method_of("frontier"), 1);
  const std::size_t ahead = simulation.result().score.seen_cells;
  simulation.step({.heading = pi});
  EXPECT_EQ(simulation.result().score.seen_cells, 2 * ahead);
}

TEST(Sector, AReferenceIsScoredAllRound) {
  const auto all_round = scenario_at(source_folder() / "tests/fixtures/faults/doors80.yaml",
                                     "{start: [2, 2], sensor: {range: 3.5}}");
  const Path route{{2, 2}, {3, 2.5}};
  const RunResult narrow = measure_route(*with_camera("doors80.yaml", "start: [2, 2]"), route);
  EXPECT_EQ(narrow.score.seen_cells, score_path(all_round->world, route).seen_cells);
  EXPECT_NEAR(narrow.score.mapped_share, narrow.score.coverage, 0.01);
}

TEST(Sector, ScoringARunsPathRepeatsEveryFigure) {
  for (const char* settings : {"", ", sensor.field_of_view: 6.2832, sensor.rays: 16",
                               ", coverage_of: map", ", distance_budget: 3.3"}) {
    const auto scenario =
        with_camera("doors80.yaml",
                    std::string("start: [2, 2], coverage: 0.7, robot: {radius: 0.2}") + settings);
    const RunResult run = run_method(scenario, method_of("frontier"), {.seed = 3});
    const RunResult again = measure_recording(
        *scenario, parse_recorded_path(path_csv(run, *scenario), {"path"}), {.seed = 3});
    EXPECT_EQ(again.status, run.status) << settings;
    EXPECT_EQ(again.score.seen_cells, run.score.seen_cells) << settings;
    EXPECT_EQ(again.score.distance_by_percent, run.score.distance_by_percent) << settings;
    EXPECT_EQ(again.score.time_to_target, run.score.time_to_target) << settings;
    EXPECT_EQ(again.score.coverage_area, run.score.coverage_area) << settings;
    EXPECT_EQ(again.score.mapped_share, run.score.mapped_share) << settings;
  }
}

}  // namespace
}  // namespace ippkit::test
