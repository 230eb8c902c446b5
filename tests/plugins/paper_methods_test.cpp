// The HIPP paper's two methods, hipp and posterior, each of which joins components of many roles.

#include <gtest/gtest.h>
#include <tbb/global_control.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <sstream>

#include "sim/simulation.hpp"
#include "support/files.hpp"
#include "support/oracles.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using SharedScenario = std::shared_ptr<const Scenario>;

SharedScenario paper_scenario(const std::string& map, std::string_view settings = "{}") {
  return scenario_at(source_folder() / "scenarios/maps" / ("paper-" + map + ".yaml"), settings);
}

SharedScenario until_target(const std::string& map) {
  return paper_scenario(map, "{stop_at_target: true, mission_time: 0}");
}

const TraceLayer& layer_of(const RunResult& result, const std::string& name) {
  const auto& layers = result.trace_log.latest;
  return layers.at(std::ranges::find(layers, name, &TraceLayer::name) - layers.begin());
}

void expect_safe_success(const SharedScenario& scenario, const RunResult& result) {
  EXPECT_EQ(result.status, Status::target_reached) << result.reason;
  const DriveMap& map = scenario->world.map;
  for (std::size_t i = 1; i < result.path.size(); ++i) {
    ASSERT_TRUE(brute_can_drive(map.open(), map.radius(), result.path[i - 1], result.path[i]));
  }
}

TEST(PaperMethods, ReachTheTargetOnEveryMapAndSeedWithoutCrossingAWall) {
  for (const char* map : {"open", "rooms", "passages"}) {
    const SharedScenario scenario = until_target(map);
    for (const char* name : {"hipp", "posterior"}) {
      const Method method = method_of(name);
      for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        SCOPED_TRACE(testing::Message() << map << " " << name << " " << seed);
        expect_safe_success(scenario, run_method(scenario, method, {seed}));
      }
    }
  }
}

TEST(PaperMethods, RepeatOnAnyNumberOfThreads) {
  const SharedScenario scenario = until_target("rooms");
  for (const Method& method : {method_of("hipp"), method_of("posterior"),
                               method_of("hipp", "{explorer: {gain: {type: csqmi}}}")}) {
    const Path path = run_method(scenario, method, {1}).path;
    EXPECT_NE(run_method(scenario, method, {2}).path, path);
    const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
    EXPECT_EQ(run_method(scenario, method, {1}).path, path);
  }
}

TEST(Hipp, WorksWithEachComponentSwapped) {
  const SharedScenario scenario = until_target("passages");
  const Path usual = run_method(scenario, method_of("hipp"), {1}).path;
  for (const char* swap :
       {"{mapper: {type: log-odds}}", "{explorer: {gain: {literal: true}}}",
        "{explorer: {gain: {type: unknown-area}}}", "{explorer: {gain: {type: csqmi}}}",
        "{explorer: {gain: {type: mutual-information}}}", "{explorer: {selector: {type: top-k}}}",
        "{explorer: {path_solver: {type: nearest-neighbour}}}",
        "{explorer: {avoider: {type: grid-search}}}"}) {
    SCOPED_TRACE(swap);
    const RunResult result = run_method(scenario, method_of("hipp", swap), {1});
    expect_safe_success(scenario, result);
    EXPECT_NE(result.path, usual);
  }
}

TEST(Hipp, SetsOutWhenItsOnlyPlaceIsARoundingErrorAway) {
  const SharedScenario scenario =
      scenario_of(Rows(40, std::string(40, '.')),
                  "{resolution: 0.1, start: [1.95, 1.450000001], robot: {radius: 0.3}, "
                  "sensor: {type: lidar, range: 2, field_of_view: 0.5}}");
  expect_safe_success(scenario, run_method(scenario, method_of("hipp"), {1}));
}

TEST(Hipp, NoiseDoesNotWearAwayTheWallsOfATightCorridor) {
  const SharedScenario scenario = scenario_of(
      Rows(4, std::string(200, '.')),
      "{resolution: 0.1, start: [10, 0.2], robot: {radius: 0.15}, stop_at_target: false, "
      "sensor: {type: lidar, range: 2, noise: 0.04}}");
  const RunResult result = run_method(scenario, method_of("hipp"), {1});
  EXPECT_EQ(result.status, Status::done);
  EXPECT_EQ(result.score.coverage, 1);
  EXPECT_EQ(result.contacts, 0U);
}

TEST(Hipp, StopsByItselfOnceAllIsSeen) {
  const RunResult result = run_method(paper_scenario("rooms", "{mission_time: 0}"),
                                      method_of("hipp"), {1, Tracing::latest});
  EXPECT_EQ(result.status, Status::done);
  EXPECT_EQ(result.score.coverage, 1);
  EXPECT_EQ(layer_of(result, "plan").kind, TraceLayer::Kind::path);
}

TEST(Hipp, ReportsItsGainsAndGoals) {
  const RunResult result = run_method(paper_scenario("open", "{mission_time: 5}"),
                                      method_of("hipp"), {1, Tracing::latest});
  EXPECT_GT(layer_of(result, "gain").values.size(), 5U);
  EXPECT_EQ(layer_of(result, "goals").points.size(), 5U);
}

TEST(Hipp, SaysWhenTheSolverCannotTakeTheGoals) {
  const RunResult result = run_method(
      until_target("open"), method_of("hipp", "{explorer: {selector: {count: 100}}}"), {1});
  EXPECT_EQ(result.status, Status::failed);
  EXPECT_PRED2(has, result.reason, "the goals cannot be ordered");
}

TEST(Posterior, IsTheShortestOpenPathThroughFewWayPoints) {
  const RunResult result =
      run_method(paper_scenario("open"),
                 method_of("posterior", "{reference: {placer: {count: 7}}}"), {1, Tracing::latest});
  const Path& points = layer_of(result, "way-points").points;
  ASSERT_EQ(points.size(), 7U);
  EXPECT_NE(layer_of(result, "way-points before").points, points);
  std::vector<std::size_t> order(7);
  std::iota(order.begin(), order.end(), 0);
  double shortest = 1e9;
  do {
    Path path{{0.5, 0.5}};
    for (const std::size_t i : order) {
      path.push_back(points[i]);
    }
    shortest = std::min(shortest, length(path));
  } while (std::next_permutation(order.begin(), order.end()));
  EXPECT_NEAR(length(result.path), shortest, 1e-9);
}

TEST(Posterior, FinishesOnBuildingsAtLongAndShortRange) {
  const TempFolder folder;
  const auto file = folder.write("building.yaml", "map: {generate: building}");
  for (const char* settings : {"{map: {seed: 2007}, sensor: {type: ideal, range: 10}}",
                               "{map: {seed: 2043}, sensor: {type: ideal, range: 4.5}}"}) {
    const SharedScenario scenario = scenario_at(file, settings);
    expect_safe_success(scenario, run_method(scenario, method_of("posterior"), {1}));
  }
}

TEST(Posterior, AddsWayPointsOrDetoursWhereTheyCannotSeeEachOther) {
  const SharedScenario maze = scenario_of(
      {".........", "########.", ".........", ".########", ".........", "########.", "........."},
      "{resolution: 1, start: [0.5, 0.5], robot: {radius: 0.3}, sensor: {type: ideal, range: 2}}");
  for (const std::string retries : {"0", "3"}) {
    const RunResult result = run_method(
        maze, method_of("posterior", "{reference: {placer: {count: 3}, retries: " + retries + "}}"),
        {1, Tracing::latest});
    const Path& points = layer_of(result, "way-points").points;
    EXPECT_EQ(points.size(), retries == "0" ? 3U : 6U);
    EXPECT_EQ(result.score.collisions, 0U);
    for (const Point point : points) {
      EXPECT_NE(std::ranges::find(result.path, point), result.path.end());
    }
  }
}

// By scenario, method and column, the mean of ten runs. Adds the column equivalent_per_m.
std::map<std::string, double> means_in(const std::string& csv) {
  const auto split = [](const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) {
      parts.push_back(part);
    }
    return parts;
  };
  const std::vector<std::string> lines = split(csv, '\n');
  const std::vector<std::string> header = split(lines.at(0), ',');
  std::map<std::string, double> means;
  for (const std::string& line : std::span(lines).subspan(1)) {
    const auto field = [&, fields = split(line, ',')](const char* column) {
      return fields.at(std::ranges::find(header, column) - header.begin());
    };
    const std::string group = field("scenario") + " " + field("method") + " ";
    const double metres = std::stod(field("distance_m"));
    means[group + "distance_m"] += metres / 10;
    means[group + "identified_cells"] += std::stod(field("identified_cells")) / 10;
    means[group + "equivalent_per_m"] += std::stod(field("equivalent_cells")) / metres / 10;
  }
  return means;
}

TEST(PaperStudy, AgreesWithTableOne) {
  struct Published {
    std::string group;
    double metres;
    double identified;
    double equivalent_per_metre;
  };
  const TempFolder folder;
  const Outcome outcome = run_ippkit({"study", "paper", "--out", folder.path()});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  const auto means = means_in(content_of(folder / "runs.csv"));
  for (const Published& paper : {Published{"paper-open hipp ", 48.9, 384.5, 4.9},
                                 {"paper-rooms hipp ", 78.8, 340.0, 3.4},
                                 {"paper-passages hipp ", 80.7, 305.5, 3.0},
                                 {"paper-open posterior ", 58.1, 362.0, 6.2},
                                 {"paper-rooms posterior ", 83.8, 353.0, 4.2},
                                 {"paper-passages posterior ", 72.5, 311.6, 4.3}}) {
    SCOPED_TRACE(paper.group);
    EXPECT_NEAR(means.at(paper.group + "distance_m") / paper.metres, 1, 0.15);
    EXPECT_NEAR(means.at(paper.group + "identified_cells") / paper.identified, 1, 0.15);
    EXPECT_NEAR(means.at(paper.group + "equivalent_per_m") / paper.equivalent_per_metre, 1, 0.3);
  }
}

TEST(PaperMethods, ReachTheTargetOnARealMapWithANoisyLidar) {
  REQUIRE_DATA(data);
  const SharedScenario scenario =
      scenario_at(data / "ros/tb3_world/map.yaml",
                  "{start: [-1.975, -0.025], robot: {radius: 0.1}, coverage: 0.95, "
                  "sensor: {type: lidar, range: 3.5}}");
  for (const char* name : {"hipp", "posterior"}) {
    expect_safe_success(scenario, run_method(scenario, method_of(name), {1}));
  }
}

}  // namespace
}  // namespace ippkit::test
