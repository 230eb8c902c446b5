#include <gtest/gtest.h>

#include <numbers>

#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "sim/simulation.hpp"
#include "support/plain_depths.hpp"
#include "support/scanned.hpp"

namespace ippkit::test {
namespace {

template <class Role>
std::unique_ptr<Role> make_knowing(std::string_view yaml, const CellSet& truth) {
  ConfigNode config = parse_yaml(yaml, {"test"});
  return Composer(1, nullptr, &truth).build<Role>(config);
}

std::shared_ptr<const Scenario> office(const std::string& more = "") {
  return load_scenario(
      parse_yaml("{map: {generate: office, seed: 5, size: 72x54}, resolution: 0.25, " +
                     (more.empty() ? "sensor: {range: 3}" : more) + "}",
                 {"test"}));
}

const std::string kNoisy =
    "robot: {radius: 0.1}, sensor: {type: lidar, range: 3, rays: 90, noise: 0.05}";

TEST(Oracle, KnowsExactlyItsDepthHoweverRarelyItIsAsked) {
  for (const auto& scenario : {office(), office(kNoisy)}) {
    const CellSet& truth = scenario->map.grid.free();
    const auto oracle = make_knowing<Predictor>("{type: oracle, depth: 1.5}", truth);
    Simulation simulation(scenario, method_of("frontier"), 1);
    const Belief& belief = simulation.observation().belief;
    const Lattice lattice = belief.map().lattice();
    const auto is_free = [&](Cell cell) {
      return truth.contains(truth.lattice().cell_at(lattice.centre(cell)));
    };
    Grid<float> free(lattice, {});
    std::size_t predicted = 0;
    for (int call = 0; call < 10; ++call) {
      oracle->predict({belief, {}, {}}, free);
      const Box window = belief.map().box().padded(8);
      const Grid<double> depths = plain_depths(belief.map(), window, is_free);
      for_each_cell_in(window, [&](Cell cell) {
        if (belief.map().at(cell) == Occupancy::unknown) {
          ASSERT_EQ(free.at(cell), depths[cell] <= 6 ? 1 : 0);
          predicted += free.at(cell) > 0 ? 1 : 0;
        }
      });
      for (int step = 0; step < call * call % 17; ++step) {
        simulation.step();
      }
    }
    EXPECT_GT(predicted, 500U);
  }
}

TEST(Oracle, WritesTheWholeMapOnce) {
  const auto scenario = office();
  const CellSet& truth = scenario->map.grid.free();
  const auto oracle = make_knowing<Predictor>("oracle", truth);
  Simulation simulation(scenario, method_of("frontier"), 1);
  const Belief& belief = simulation.observation().belief;
  Grid<float> free(belief.map().lattice(), {});
  oracle->predict({belief, {}, {}}, free);
  EXPECT_EQ(std::ranges::count(free.values(), 1), truth.count());
  for (const Cell cell : truth.cells()) {
    ASSERT_EQ(free.at(free.lattice().cell_at(truth.lattice().centre(cell))), 1);
  }
  simulation.step();
  EXPECT_TRUE(oracle->predict({belief, {}, {}}, free).empty());
  EXPECT_TRUE(std::isinf(oracle->depth()));
}

TEST(Walls, ExpectsACorridorToGoOnWithFallingProbability) {
  Belief belief{Lattice{}};
  scan_into(belief, {"#########", "#........", "#........", "#########"});
  Grid<float> free(Lattice{}, {});
  make<Predictor>("walls")->predict({belief, {{2, 2}}, {}}, free);
  EXPECT_GT(free.at({9, 1}), 0.7);
  for (int x = 9; x < 13; ++x) {
    EXPECT_GT(free.at({x, 1}), free.at({x + 1, 1}));
    EXPECT_EQ(free.at({x, 1}), free.at({x, 2}));
    EXPECT_LT(free.at({x, 3}), 0.2);
  }
}

TEST(Walls, IgnoresFreeCellsThatNoiseLeftBehindAWall) {
  Belief belief{Lattice{}};
  scan_into(belief, {"#####???", "#...#.??", "#####???"});
  Grid<float> free(Lattice{}, {});
  make<Predictor>("walls")->predict({belief, {{2, 1.5}}, {}}, free);
  EXPECT_EQ(free.at({6, 1}), 0);
}

// Fronts that merge can carry a change a little further than the window that is redone.
TEST(Walls, FollowingTheChangesGivesWhatAFreshStartDoes) {
  const auto scenario = load_scenario(parse_yaml(
      "{map: {generate: office, seed: 5, size: 200x150}, resolution: 0.25, sensor: {range: 3}}",
      {"test"}));
  Simulation simulation(scenario, method_of("frontier"), 1);
  const auto following = make<Predictor>("walls");
  const Lattice lattice = simulation.observation().belief.map().lattice();
  Grid<float> kept(lattice, {});
  for (int step = 0; step < 400 && simulation.step(); ++step) {
    const ExplorerInput now = simulation.observation();
    following->predict({now.belief, now.pose, now.robot}, kept);
  }
  const ExplorerInput now = simulation.observation();
  Grid<float> fresh(lattice, {});
  make<Predictor>("walls")->predict({now.belief, now.pose, now.robot}, fresh);
  double difference = 0;
  double mass = 0;
  for_each_cell_in(kept.box().joined(fresh.box()), [&](Cell cell) {
    if (now.belief.map().at(cell) == Occupancy::unknown) {
      difference += std::abs(kept.at(cell) - fresh.at(cell));
      mass += fresh.at(cell);
    }
  });
  EXPECT_GT(mass, 300);
  EXPECT_LT(difference, 0.02 * mass);
}

// A room 9 m square, of which only the robot's cell is known.
TEST(PredictedArea, IsTheAreaInSightOnThePredictedMap) {
  const OccupancyGrid truth = grid_of(Rows(9, std::string(9, '.')));
  Belief belief{Lattice{}};
  belief.begin_update(truth.box());
  belief.confirm({4, 4}, Occupancy::free);
  const Point middle{4.5, 4.5};
  const auto gain_with = [&](const std::string& predictor, double range) {
    const auto gain = make_knowing<GainEstimator>(
        "{type: predicted-area, rays: 3600, predictor: " + predictor + "}", truth.free());
    return gain->estimate({belief, {middle}, {.sensor = {.range = range}}, {&middle, 1}}).at(0);
  };
  EXPECT_NEAR(gain_with("oracle", 20).value_or(0), 81 - 1, 0.05);
  EXPECT_NEAR(gain_with("oracle", 3).value_or(0), 9 * std::numbers::pi - 1, 0.05);
  EXPECT_FALSE(gain_with("none", 20));
}

// The prediction changes well beyond the cells that the belief does.
TEST(PredictedArea, KeepsNoSumThatThePredictionHasOutdated) {
  const auto scenario = office("sensor: {range: 1}");
  const CellSet& truth = scenario->map.grid.free();
  constexpr const char* kConfig = "{type: predicted-area, predictor: {type: oracle, depth: 4}}";
  const auto kept = make_knowing<GainEstimator>(kConfig, truth);
  Path places;
  for (const CellRun run : truth.runs()) {
    places.push_back(truth.lattice().centre({(run.begin + run.end) / 2, run.y}));
  }
  Simulation simulation(scenario, method_of("frontier"), 1);
  for (int step = 0; step < 15; ++step, simulation.step()) {
    const ExplorerInput now = simulation.observation();
    const GainInput input{now.belief, now.pose, now.robot, places};
    ASSERT_EQ(kept->estimate(input), make_knowing<GainEstimator>(kConfig, truth)->estimate(input));
  }
}

TEST(PredictorUsers, FinishWithEachPredictorAndAreMarkedOnlyWithTheOracle) {
  for (const auto& scenario : {office(), office(kNoisy)}) {
    for (const std::string predictor : {"none", "walls", "oracle"}) {
      for (const Method& method :
           {method_of("distance-advantage", "{explorer: {predictor: " + predictor + "}}"),
            method_of("hipp",
                      "{explorer: {avoider: grid-search, gain: {type: predicted-area, predictor: " +
                          predictor + "}}}")}) {
        const RunResult run = run_method(scenario, method, {.seed = 1});
        EXPECT_EQ(run.status, Status::target_reached) << json_text(method.config) << run.reason;
        EXPECT_EQ(run.given_truth, predictor == "oracle");
      }
    }
  }
}

// Two corridors look alike from the start. The short one is best cleared first, whichever it is.
TEST(DistanceAdvantage, WithTheOracleClearsTheShortDeadEndFirst) {
  for (const double start : {6.5, 23.5}) {
    const auto scenario =
        scenario_of({std::string(30, '.')}, "{resolution: 1, sensor: {range: 2}, start: [" +
                                                std::to_string(start) + ", 0.5]}");
    const RunResult run = run_method(
        scenario, method_of("distance-advantage-oracle", "{explorer: {window: 40}}"), {});
    ASSERT_EQ(run.status, Status::target_reached);
    EXPECT_EQ(run.path.at(1).x < start, start < 15);
  }
}

}  // namespace
}  // namespace ippkit::test
