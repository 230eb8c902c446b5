// Whole studies, and what their reports conclude.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "study/analysis/samples.hpp"
#include "study/store/plan_file.hpp"
#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using Json = nlohmann::json;

/// A finished study in a folder of its own.
struct Study : StudyFolder {
  Outcome outcome;
  Json summary;

  Study() = default;
  explicit Study(const std::string& yaml) { run(yaml); }

  void run(const std::string& yaml) {
    outcome = study(yaml);
    if (outcome.exit_code != 0) {
      throw std::runtime_error(outcome.err);
    }
    summary = Json::parse(content_of(*this / "out/summary.json"));
  }
  [[nodiscard]] const Json& pair(std::size_t i = 0) const {
    return summary.at("comparisons").at(i);
  }
  [[nodiscard]] const Json& method(std::size_t i) const { return summary.at("methods").at(i); }
  [[nodiscard]] testing::AssertionResult says(const std::string& text) const {
    return has(outcome.out, text) ? testing::AssertionSuccess()
                                  : testing::AssertionFailure() << outcome.out;
  }
};

/// Corridors of `count` lengths from 13 m up, as a study's scenarios.
std::string corridors(const Study& study, int count, const std::string& keys = "") {
  std::string yaml = "scenarios:\n";
  for (int length = 13; length < 13 + count; ++length) {
    study.write(fmt::format("{}.map", length),
                fmt::format("type octile\nheight 1\nwidth {}\nmap\n{}\n", length,
                            std::string(length, '.')));
    yaml += fmt::format("  - {{file: corridor.yaml, name: c{0}, map: {0}.map, family: {1}{2}}}\n",
                        length, length % 2 == 0 ? "even" : "odd", keys);
  }
  return yaml;
}

const std::string kCorridor = "scenarios: [corridor.yaml]\n";
const std::string kWanderer = "{name: wanderer, method: faulty, explorer.back: 1.4}";

TEST(Verdict, TwentyIdenticalSeedsGiveThatOfOne) {
  const std::string yaml = R"(
scenarios: [{map: {generate: dungeon, seed: 1-9, size: 80x60}}]
common: {sensor: {type: ideal, range: 4}}
methods: [frontier, cost-utility, distance-advantage]
reference: {method: watchman, reference.lower_bound: false, reference.iterations: 10}
report: {pictures: 0, replays: 0}
seeds: )";
  Study study(yaml + "1");
  const Json of_one = study.summary["comparisons"];
  study.run(yaml + "20");
  EXPECT_EQ(study.summary["comparisons"], of_one);
  EXPECT_EQ(study.summary["unit"], "map");
  EXPECT_EQ(study.pair()["difference"]["units"], 9);
}

TEST(Verdict, AMethodThatQuitsTheLongMapsLoses) {
  const Study study(R"(
scenarios: [{map: {generate: dungeon, seed: 1-40, size: 80x60}}]
common: {sensor: {type: ideal, range: 4}}
methods:
  - frontier
  - {name: quits, method: lookahead, mission_time: 50}
reference: none
report: {pictures: 0, replays: 0})");
  EXPECT_EQ(study.pair()["better"], "frontier");
  EXPECT_EQ(study.pair()["difference"]["units"], 40);
  EXPECT_LT(study.pair()["difference"]["high"], 0);
  EXPECT_LT(study.method(1)["distance_to_target_m"]["mean"],
            study.method(0)["distance_to_target_m"]["mean"]);
  EXPECT_TRUE(study.says("is better than quits *. This holds for maps of this kind (40 maps)."));
}

TEST(Verdict, APathThroughWallsFailsAtTheFirst) {
  REQUIRE_DATA(data);
  const StudyFolder folder;
  const Outcome outcome =
      folder.ippkit({"study", data / "faults/through-walls.yaml", "--out", folder / "out"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.rows("through-walls").at(0).at("status"), "collided");
  EXPECT_EQ(folder.rows("through-walls").at(0).at("efficiency"), "0");
  EXPECT_EQ(Json::parse(content_of(folder / "out/summary.json"))["methods"][0]["method"],
            "frontier");
  EXPECT_TRUE(has(outcome.out, "Collision tolerance: 0 m")) << outcome.out;
}

TEST(Verdict, SaysWhatWouldGiveOneAndWhatItHoldsFor) {
  const std::string methods = "reference: none\nmethods: [faulty, " + kWanderer + "]\nseeds: ";
  Study study(kCorridor + methods + "5");
  EXPECT_TRUE(study.pair()["better"].is_null());
  EXPECT_TRUE(study.says("this has 5 distinct runs. Use --starts 10"));
  study.run(kCorridor + methods + "12");
  EXPECT_EQ(study.pair()["better"], "faulty");
  EXPECT_TRUE(study.says("This holds for this start alone (12 distinct runs)"));
}

TEST(Verdict, ASweepOfOneStartIsOneUnit) {
  const Study study(kCorridor + "reference: none\nmethods: [faulty, " + kWanderer +
                    "]\nsweep: {sensor.range: [1.2, 2.2, 3.2, 4.2, 5.2, 6.2, 7.2]}");
  EXPECT_EQ(study.pair()["difference"]["units"], 1);
  EXPECT_EQ(study.pair()["finding"], "too_few_units");
}

TEST(Verdict, VersionsOfABuildingAreOneMap) {
  study::Plan plan;
  for (const auto& [suite, file, cells] : {std::array{"buildings/test", "/plain/a.png", "1"},
                                           {"buildings/test", "/plain/b.png", "2"},
                                           {"buildings/test-cluttered", "/cluttered/a.png", "3"},
                                           {"", "/house/map.yaml", "4"},
                                           {"", "/house/map.yaml", "5"},
                                           {"", "/depot/map.yaml", "6"},
                                           {"", "/copy/of-b.png", "2"}}) {
    plan.scenarios.push_back({.name = file, .setup = plan.scenarios.size(), .suite = suite});
    study::ScenarioSetup& setup = plan.scenario_setups.emplace_back();
    setup.config = Json{{"map", file}}.dump();
    setup.map = cells;
  }
  std::vector<std::size_t> maps;
  for (const statistics::Place place : study::places_of(plan)) {
    maps.push_back(place.map);
  }
  EXPECT_EQ(maps, (std::vector<std::size_t>{0, 1, 0, 3, 3, 5, 1}));
}

TEST(Verdict, NoneAcrossSensorsOrAgainstAMethodThatKnowsTheMap) {
  Study study;
  study.run(corridors(study, 8) + "reference: none\nmethods: [detour, " + kWanderer +
            ", {name: far, method: faulty, sensor.range: 5.2}, faulty]\nseeds: 3");
  std::vector<std::string> order;
  for (const Json& method : study.summary["methods"]) {
    order.push_back(method["method"]);
  }
  EXPECT_EQ(order, (std::vector<std::string>{"faulty", "wanderer", "far", "detour"}));
  EXPECT_EQ(study.pair()["better"], "faulty");
  for (std::size_t i = 1; i < 6; ++i) {
    EXPECT_EQ(study.pair(i)["finding"], "not_comparable");
    EXPECT_TRUE(study.pair(i)["better"].is_null() && study.pair(i)["difference"]["low"].is_null());
  }
  for (const char* table : {"table.md", "table.tex", "per-map.md", "per-map.tex", "families.md"}) {
    EXPECT_TRUE(has(content_of(study / "out" / table), "detour (knows the map)")) << table;
  }
}

TEST(Verdict, ALostRunIsAFailureUnderEveryMeasureAndInNoOtherMean) {
  Study study;
  const std::string yaml =
      corridors(study, 6, ", distance_budget: 30") +
      "reference: detour\nseeds: 4\nmethods: [{name: dies, method: faulty, explorer: {fault: exit, "
      "chance: 0.5}}, faulty]\nrank_by: ";
  for (const char* measure : {"efficiency", "distance_to_target_m", "time_to_target_s",
                              "coverage_at_budget", "coverage_area", "mapped_share", "coverage"}) {
    study.run(yaml + measure);
    EXPECT_TRUE(study.summary["rank_by"].get<std::string>().ends_with(measure));
    EXPECT_EQ(study.pair()["better"], "faulty") << measure;
    EXPECT_EQ(study.pair()["difference"]["units"], 6);
  }
  const Json& dies = study.method(1);
  ASSERT_TRUE(dies["lost"] > 0 && dies["lost"] < 24);
  for (const char* mean : {"coverage", "mapped_share", "distance_to_target_m", "coverage_area"}) {
    EXPECT_EQ(dies[mean]["mean"], study.method(0)[mean]["mean"]) << mean;
  }
  for (const CsvRow& row : study.rows("dies")) {
    const bool lost = row.at("status") == "crashed";
    for (const char* column : {"distance_m", "coverage", "steps", "planning_time_s", "total_time_s",
                               "mapped_share", "time_to_target_s", "coverage_area"}) {
      EXPECT_EQ(row.at(column).empty(), lost) << column;
    }
    EXPECT_EQ(row.at("efficiency") == "0", lost);
  }
}

TEST(Verdict, StandingStillIsAFailureInCellsPerMetre) {
  Study study;
  study.write("there.csv", "1.5,0.5\n9.5,0.5\n");
  study.write("still.csv", "1.5,0.5\n1.5,0.5\n");
  study.run(kCorridor +
            "reference: none\nreport: {cell_counts: true}\n"
            "methods: [{name: robot, paths: [there.csv, still.csv]}]");
  EXPECT_EQ(study.method(0)["equivalent_per_m"]["mean"], 12 / 8.0);
  EXPECT_EQ(study.method(0)["penalised_equivalent_per_m"]["mean"], 12 / 8.0 / 2);
}

TEST(Breakdowns, FamiliesAndPublishedDistancesHaveTheirOwnMeans) {
  Study study;
  study.run(corridors(study, 4) + R"(
reference: none
methods: [{method: faulty, tuned_on: corridors}]
report: {published: {source: a book, values: {odd: {faulty: {distance_to_target_m: 8}}}}})");
  // A corridor of n cells takes n - 4 m.
  EXPECT_TRUE(has(content_of(study / "out/families.md"), "| faulty | 10.00 | 2/2 | 11.00 | 2/2 |"));
  EXPECT_TRUE(has(content_of(study / "out/per-map.md"), "| c15 | 11.00 |"));
  EXPECT_TRUE(has(content_of(study / "out/published.md"), "| odd | 8 | 10.0 | 1.4 | 1.25 | 2/2 |"));
  EXPECT_TRUE(study.says("Tuned on corridors: faulty."));
}

TEST(Breakdowns, FamiliesOnOneMapKeepTheirOwnRuns) {
  const Study study(R"(
scenarios:
  - {file: corridor.yaml, name: a, family: near}
  - {file: corridor.yaml, name: b, family: far, sensor.range: 4.2}
reference: none
methods: [faulty])");
  const std::string table = content_of(study / "out/families.md");
  EXPECT_TRUE(has(table, "| faulty | 8.00 | 1/1 | 6.00 | 1/1 |")) << table;
}

TEST(Notes, NameTheSuitesVersionAndWhoseScoresAreShipped) {
  const StudyFolder folder;
  folder.write("one.csv", "map,start_x,start_y\ncorridor.map,1.5,0.5\n");
  folder.write("mine.yaml", "explorer: {type: faulty, back: 1}\n");
  const std::string yaml =
      "scenarios: [one.csv]\nreference: none\nmethods: [faulty]\n"
      "common: {resolution: 1, sensor: {type: ideal, range: 2.2}}\n";
  ASSERT_EQ(folder.study(yaml, {"--save-scores", folder / "scores.csv"}, "first").exit_code, 0);
  const Outcome outcome =
      folder.study(yaml + "stored: {scores: scores.csv}", {"--method", folder / "mine.yaml"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  const std::string version = study::read_plan(folder / "out/store/plan.json").suites.at(0).version;
  for (const char* file : {"out/table.md", "out/report.html"}) {
    const std::string text = content_of(folder / file);
    EXPECT_TRUE(has(text, "(version " + version + ")")) << file;
    EXPECT_TRUE(has(text, "Shipped scores, not run here: faulty.")) << file;
  }
}

TEST(Notes, SayWhenLittleOfWhatWasInSightIsMapped) {
  Study study;
  study.write("line.csv", "2,5\n8,5\n");
  const std::string yaml =
      "scenarios: [{file: paper-open, start: [2, 5]}]\nreference: none\n"
      "methods: [{name: robot, paths: line.csv}]\ncommon: {sensor: {type: lidar, range: 4, rays: ";
  study.run(yaml + "1}}");
  EXPECT_TRUE(study.says("The mapped share falls well short of coverage for robot"));
  study.run(yaml + "720}}");
  EXPECT_FALSE(study.says("falls well short"));
}

TEST(Notes, ReleasedRunsOpenUnchangedAndSayWhichRulesHaveChanged) {
  const StudyFolder folder;
  const auto released = source_folder() / "tests/fixtures/release-0.1/results";
  const Outcome outcome = folder.ippkit({"report", released, "--out", folder / "out"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  const std::vector<CsvRow> before = folder.rows("", released);
  const std::vector<CsvRow> after = folder.rows();
  ASSERT_EQ(after.size(), before.size());
  ASSERT_GT(after.size(), 9);
  for (std::size_t i = 0; i < before.size(); ++i) {
    for (const auto& [column, value] : before[i]) {
      EXPECT_EQ(after[i].at(column), value) << column;
    }
  }
  const Json keys = Json::parse(content_of(folder / "out/summary.json")).flatten();
  const Json released_keys = Json::parse(content_of(released / "summary.json")).flatten();
  for (const auto& [key, value] : released_keys.items()) {
    EXPECT_TRUE(keys.contains(key)) << key;
  }
  EXPECT_TRUE(has(outcome.out, "2 runs of through-walls crossed a wall, which ippkit 0.1"));
  EXPECT_TRUE(has(outcome.out, "2 runs of hipp and 1 run of through-walls had a narrow sensor"))
      << outcome.out;
}

TEST(Notes, TheLowerBoundIsLeftOutWhereItProvesNothing) {
  const std::string yaml = kCorridor + "methods: [frontier]\ncommon: {coverage_of: ";
  Study study(yaml + "sight}");
  EXPECT_TRUE(study.says("Against the optimum"));
  study.run(yaml + "map}");
  EXPECT_FALSE(study.says("Against the optimum"));
  EXPECT_EQ(study.rows("frontier").at(0).at("lower_bound_m"), "");
}

}  // namespace
}  // namespace ippkit::test
