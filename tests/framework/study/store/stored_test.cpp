// Suites' versions, and the stored routes and scores that depend on them.

#include <gtest/gtest.h>

#include <regex>

#include "study/store/plan_file.hpp"
#include "study/store/store.hpp"
#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

const std::string kMethods = R"(
methods:
  - {name: slow, method: faulty, explorer.back: 1, tuned_on: corridors}
  - {name: "=shaky, \"one\"", method: faulty, explorer: {fault: segfault, chance: 0.5}}
reference: {method: detour, reference.back: 0.25}
seeds: 4
)";

class Stored : public testing::Test, public StudyFolder {
 protected:
  Stored() {
    write("two.csv", "map,start_x,start_y\ncorridor.yaml,1.5,0.5\ncorridor.yaml,2.5,0.5\n");
    write("mine.yaml", "explorer: {type: faulty, back: 0.5}");
  }

  void save() const {
    const Outcome outcome = study(
        "scenarios: [two.csv]" + kMethods,
        {"--save-scores", *this / "scores.csv", "--save-routes", *this / "routes.csv"}, "first");
    ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  }

  Outcome use(const std::string& more = "", Texts flags = {},
              const std::string& methods = kMethods) const {
    flags.insert(flags.end(), {"--method", *this / "mine.yaml"});
    return study(
        "scenarios: [two.csv]\nstored: {routes: routes.csv, scores: scores.csv}" + methods + more,
        flags);
  }

  [[nodiscard]] study::Plan plan() const { return study::read_plan(*this / "out/store/plan.json"); }

  [[nodiscard]] std::string version(const std::string& more = "") const {
    const Outcome outcome = study(
        "scenarios: [two.csv]\nmethods: [faulty]\nreference: none\n" + more, {"--shard", "3/3"});
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    return plan().suites.at(0).version;
  }
};

void expect_refused(const Outcome& outcome, const std::string& cause) {
  EXPECT_EQ(outcome.exit_code, 2) << outcome.err;
  EXPECT_TRUE(has(outcome.err, cause)) << outcome.err;
}

TEST_F(Stored, ScoresGiveTheFiguresOfRunningEverythingAndOnlyTheAddedMethodRuns) {
  save();
  const Outcome outcome = use();
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_TRUE(has(outcome.err, "26 runs in the study, 10 to do")) << outcome.err;
  EXPECT_FALSE(has(outcome.err, "last words"));
  EXPECT_TRUE(plan().methods.at(0).stored);
  EXPECT_EQ(plan().methods.at(0).tuned_on, "corridors");
  const std::vector<CsvRow> stored = rows();
  const std::string differences = content_of(*this / "out/differences.md");

  fs::remove_all(*this / "out");
  EXPECT_TRUE(has(use("", {"--rerun"}).err, " 26 to do"));
  const std::vector<CsvRow> rerun = rows();
  ASSERT_EQ(stored.size(), rerun.size());
  for (std::size_t i = 0; i < stored.size(); ++i) {
    for (const char* name : {"method", "seed", "status", "distance_to_target_m", "efficiency",
                             "coverage", "time_to_target_s", "mapped_share", "steps"}) {
      EXPECT_EQ(stored[i].at(name), rerun[i].at(name)) << name << " in row " << i;
    }
  }
  EXPECT_EQ(content_of(*this / "out/differences.md"), differences);
}

TEST_F(Stored, CurvesKeepTheirEndsAndEachTenth) {
  save();
  ASSERT_EQ(use().exit_code, 0);
  const study::Plan first = study::read_plan(*this / "first/store/plan.json");
  const std::vector<double> whole = study::Store(*this / "first").read_curve(first.key({0, 0}));
  const std::vector<double> kept = study::Store(*this / "out").read_curve(plan().key({0, 0}));
  ASSERT_EQ(kept.size(), 100);
  for (const int percent : {1, 10, 40, 70, 90, 100}) {
    EXPECT_NEAR(kept.at(percent - 1), whole.at(percent - 1), 0.051);
  }
  EXPECT_NEAR(kept[64], (kept[59] + kept[69]) / 2, 0.002);
}

TEST_F(Stored, RoutesAreMeasuredAnewAndServeAnySensorOfTheSameRange) {
  save();
  const std::string routes = content_of(*this / "routes.csv");
  const std::string text =
      "scenarios: [two.csv]\nstored: {routes: routes.csv}\nmethods: [{method: faulty, "
      "explorer.back: 9}]\n"
      "reference: {method: detour, reference.back: 0.25}\n"
      "common: {distance_budget: 2, sensor: {type: lidar, field_of_view: 1}}";
  ASSERT_EQ(study(text).exit_code, 0);
  EXPECT_EQ(column("reason", "detour"), Texts(2, "a stored route"));
  EXPECT_EQ(rows("detour").at(0).at("distance_to_target_m"),
            rows("detour", "first").at(0).at("distance_to_target_m"));

  write("routes.csv",
        std::regex_replace(routes, std::regex(",4,1.5 0.5 .*"), ",4,1.5 0.5 3.5 0.5"));
  ASSERT_EQ(study(text).exit_code, 0);
  EXPECT_EQ(column("status", "detour"), (Texts{"failed", "target_reached"}));
}

TEST_F(Stored, ARouteThatIsBeatenIsImproved) {
  const std::string text =
      "scenarios: [corridor.yaml]\nreference: {method: detour, reference.back: 1}\n";
  ASSERT_EQ(study(text + "methods: [{method: faulty, explorer.fault: throw}]",
                  {"--save-routes", *this / "routes.csv"})
                .exit_code,
            0);
  EXPECT_EQ(column("distance_to_target_m", "detour"), Texts{"10"});
  ASSERT_EQ(study(text + "methods: [faulty]\nstored: {routes: routes.csv}").exit_code, 0);
  EXPECT_EQ(column("distance_to_target_m", "detour"), Texts{"8"});
}

TEST_F(Stored, FilesAreRefusedOnceAnythingThatTheyDependOnDiffers) {
  save();
  expect_refused(use("common: {robot.max_speed: 0.5}"), "scores.csv is for version ");
  expect_refused(use("", {}, std::regex_replace(kMethods, std::regex("back: 1"), "back: 2")),
                 "no scores for 'slow' with the parameters");
  expect_refused(use("", {}, std::regex_replace(kMethods, std::regex("seeds: 4"), "seeds: 5")),
                 "lacks the run corridor, slow, seed 5");
  expect_refused(use("", {}, std::regex_replace(kMethods, std::regex("0.25"), "0.5")),
                 "another reference");
  expect_refused(
      study("scenarios: [two.csv]\nstored: {routes: routes.csv}\ncommon: {coverage: 0.9}" +
            kMethods),
      "another version of the maps");
  const std::string scores = content_of(*this / "scores.csv");
  write("scores.csv", std::regex_replace(scores, std::regex("\n1,"), "\n2,"));
  expect_refused(use(), "scores.csv:2: format: this version of ippkit reads format 1");
  write("scores.csv", std::regex_replace(scores, std::regex("target_reached"), "won"));
  expect_refused(use(), "scores.csv:2: status");
  fs::remove(*this / "scores.csv");
  expect_refused(use(), "--rerun");
  EXPECT_FALSE(exists(*this / "out"));
}

TEST_F(Stored, ASuitesVersionFollowsCellsStartsAndSettingsAndNothingElse) {
  const std::string first = version();
  EXPECT_EQ(version("seeds: 2\nlimits: {time: 9}\ncommon: {heading: 0.0, coverage: 1.00}"), first);
  for (const char* key :
       {"coverage: 0.9", "heading: 1", "sensor.range: 3", "sensor: lidar", "robot.radius: 0.1",
        "robot.max_speed: 0.5", "distance_budget: 5", "coverage_of: map", "stall_steps: 7"}) {
    EXPECT_NE(version(std::string("common: {") + key + "}"), first) << key;
  }
  write("elsewhere/same.pgm", "P5 12 1 255\n" + std::string(12, '\xfe'));
  write("elsewhere/same.yaml", std::regex_replace(content_of(*this / "corridor.yaml"),
                                                  std::regex("corridor.map"), "same.pgm"));
  write("two.csv",
        "map,start_x,start_y\nelsewhere/same.yaml,2.5,0.5\nelsewhere/same.yaml,1.5,0.5\n");
  EXPECT_EQ(version(), first);
  write("elsewhere/same.pgm", "P5 12 1 255\n" + std::string(11, '\xfe') + '\0');
  EXPECT_NE(version(), first);
  write("two.csv", "map,start_x,start_y\ncorridor.yaml,1.5,0.5\ncorridor.yaml,4.5,0.5\n");
  EXPECT_NE(version(), first);
}

TEST_F(Stored, AShippedSuiteWithoutItsMapsNamesTheCommandThatGetsThem) {
  expect_refused(run_ippkit({"study", "buildings", "--out", *this / "out"},
                            {"IPPKIT_DATA=" + path().string()}),
                 "ippkit data get buildings");
}

TEST_F(Stored, AShippedSuiteBringsItsSettingsAndTheShippedRoutesHold) {
  REQUIRE_DATA(data);
  const std::string text =
      "methods: [faulty]\nscenarios: [{suite: buildings/office, starts_per_map: 1";
  const std::string routes = (source_folder() / "scenarios/scores/buildings-routes.csv").string();
  ASSERT_EQ(study(text + ", mission_time: 1}]\nstored: {routes: '" + routes + "'}").exit_code, 0);
  EXPECT_EQ(plan().suites.at(0).name, "buildings/office");
  EXPECT_EQ(plan().scenario_setups.at(0).conditions.range, 4.5);
  EXPECT_EQ(plan().scenarios.at(0).best_known, 1037.33);
  EXPECT_NEAR(std::stod(rows("watchman").at(0).at("distance_to_target_m")), 1037.33, 30);

  ASSERT_EQ(study(text + ", sensor.range: 1, mission_time: 1}]\nreference: none").exit_code, 0);
  EXPECT_EQ(plan().scenarios.at(0).best_known, 0);
}

}  // namespace
}  // namespace ippkit::test
