#include <gtest/gtest.h>

#include <set>

#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using Texts = std::vector<std::string>;

TEST(StudyFile, CrossesScenariosMethodsSweepsAndSeeds) {
  const StudyFolder folder;
  const Outcome outcome = folder.study(R"(
scenarios: [corridor.yaml]
methods: [faulty]
sweep: {sensor.range: [2.2, 3.2], explorer.back: [0, 1]}
seeds: [3, 7-8]
reference: detour
)");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.rows().size(), 2 * (2 * 3 + 1));
  EXPECT_EQ(folder.column("seed", "faulty back=1"), (Texts{"3", "7", "8", "3", "7", "8"}));
  EXPECT_EQ(folder.column("scenario", "detour"),
            (Texts{"corridor range=2.2", "corridor range=3.2"}));
  EXPECT_EQ(folder.column("distance_to_target_m", "faulty back=0"),
            (Texts{"8", "8", "8", "7", "7", "7"}));
}

TEST(StudyFile, LaterOverridesWinAndThoseOfOneMethodAreFlagged) {
  const StudyFolder folder;
  const Outcome outcome = folder.study(R"(
common: {sensor.range: 3.2}
scenarios:
  - {name: common, file: corridor.yaml}
  - {name: own, file: corridor.yaml, sensor: {range: 4.2}, methods: {far: {sensor.range: 6.2}}}
methods: [faulty, {name: far, method: faulty, sensor: {range: 5.2}}]
reference: detour
)");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.column("distance_to_target_m", "faulty"), (Texts{"7", "6"}));
  EXPECT_EQ(folder.column("distance_to_target_m", "far"), (Texts{"5", "4"}));
  EXPECT_EQ(folder.column("reference_m", "far"), (Texts{"5", "4"}));
  EXPECT_TRUE(has(outcome.out, "far overrides the scenario")) << outcome.out;
  EXPECT_TRUE(has(content_of(folder / "out/report.html"), "far overrides the scenario"));
}

TEST(StudyFile, ExpandsGlobsGeneratedMapsAndStarts) {
  const StudyFolder folder;
  folder.write("in [brackets]/maps/b.map", content_of(folder / "corridor.map"));
  folder.write("in [brackets]/maps/a.map", content_of(folder / "corridor.map"));
  const auto file = folder.write("in [brackets]/s.yaml", R"(
scenarios:
  - maps/*.map
  - {map: {generate: maze, seed: 4-5, size: 30x30}}
  - {file: ../corridor.yaml, starts: 3}
methods: [faulty]
common: {mission_time: 2000, stall_steps: 3}
reference: none
)");
  const Outcome outcome = folder.ippkit({"study", file, "--out", folder / "out"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.column("scenario"), (Texts{"a", "b", "maze-4", "maze-5", "corridor start 1",
                                              "corridor start 2", "corridor start 3"}));
  const Texts maps = folder.column("map_id");
  EXPECT_EQ(maps[0], maps[1]);
  EXPECT_NE(maps[2], maps[3]);
  const Texts files = folder.column("file");
  EXPECT_EQ(std::set(files.begin(), files.end()).size(), 7);
}

TEST(StudyFile, ASuitesBestKnownRouteCanBeTheOnlyReference) {
  const StudyFolder folder;
  folder.write(
      "suite.csv",
      "map,start_x,start_y,best_known_m\ncorridor.yaml,1.5,0.5,6\ncorridor.yaml,2.5,0.5,3.5\n");
  const std::string study = "scenarios: [suite.csv]\nmethods: [faulty]\nreference: ";
  ASSERT_EQ(folder.study(study + "best-known").exit_code, 0);
  EXPECT_EQ(folder.column("efficiency"), (Texts{"0.75", "0.5"}));
  ASSERT_EQ(folder.study(study + "detour").exit_code, 0);
  EXPECT_EQ(folder.column("efficiency", "faulty"), (Texts{"1", "1"}));
  EXPECT_EQ(folder.column("efficiency_best_known", "faulty"), (Texts{"0.75", "0.5"}));
  const Outcome swept = folder.study(study + "best-known\nsweep: {sensor.range: [2.2, 3]}");
  EXPECT_EQ(swept.exit_code, 2);
  EXPECT_TRUE(has(swept.err, "no best_known_m holds")) << swept.err;
}

TEST(StudyFile, ScoresRecordedPathsAsAMethod) {
  const StudyFolder folder;
  folder.write("corridor-a.csv", "x,y\n1.5,0.5\n0.5,0.5\n11.5,0.5\n");
  folder.write("corridor-b.csv", "x,y\n2.5,0.5\n11.5,0.5\n");
  const Outcome outcome = folder.study(R"(
scenarios: [corridor.yaml]
methods: [{name: robot, paths: "{scenario}-*.csv"}]
reference: detour
)");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.column("distance_to_target_m", "robot"), (Texts{"10", "8"}));
  EXPECT_EQ(folder.column("reference_m", "robot"), (Texts{"8", "8"}));
  EXPECT_TRUE(has(outcome.out, "1 run of robot did not begin at the scenario's start"));
}

TEST(StudyFile, ARecordedPathPaysForTheWayFromTheStartOrFailsIfThereIsNone) {
  const StudyFolder folder;
  folder.write("corridor.map",
               "type octile\nheight 3\nwidth 12\nmap\n............\n@@@@@@@@@@@.\n............\n");
  folder.write("a.csv", "x,y,time\n1.5,0.5,0\n4.5,0.5,3\n11.5,0.5,10\n11.5,2.5,12\n0.5,2.5,23\n");
  folder.write("b.csv", "x,y,time\n4.5,0.5,0\n11.5,0.5,7\n11.5,2.5,9\n0.5,2.5,20\n");
  folder.write("c.csv", "x,y,time\n2.5,2.5,0\n11.5,2.5,1\n11.5,0.5,2\n2.5,0.5,3\n");
  const Outcome outcome = folder.study(
      "scenarios: [corridor.yaml]\nmethods: [{name: robot, paths: '?.csv'}]\nreference: none");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.column("status"), (Texts{"target_reached", "target_reached", "failed"}));
  EXPECT_EQ(folder.column("distance_to_target_m"), (Texts{"21", "21", ""}));
  EXPECT_EQ(folder.column("time_to_target_s"), (Texts{"21", "21", ""}));
  EXPECT_TRUE(has(folder.column("reason").at(2), "begins at 2.5,2.5"));
}

TEST(StudyFile, RefusesEachMistakeWithItsPlaceBeforeAnyRun) {
  const StudyFolder folder;
  folder.write("line.csv", "x,y\n1.5,0.5\n11.5,0.5\n");
  const std::string fine = "scenarios: [corridor.yaml]\nmethods: [faulty]\nreference: detour\n";
  const std::string head = "reference: detour\nmethods: [faulty]\nscenarios:\n- corridor.yaml\n- ";
  const std::string last = "reference: detour\nscenarios: [corridor.yaml]\nmethods:\n- faulty\n- ";
  const std::vector<std::array<std::string, 3>> mistakes{
      {fine + "seed: 3", "study.yaml:4", "'seeds'"},
      {fine + "seeds: 0", "study.yaml:4", "0 is not from 1"},
      {fine + "seeds: [1-3, 2]", "study.yaml:4", "twice"},
      {fine + "seeds: 9-2", "study.yaml:4", "backwards"},
      {fine + "seeds: 0-4000000000", "study.yaml:4", "at most 1000000"},
      {fine + "format: 2", "study.yaml:4", "reads format 1"},
      {fine + "limits: {time: 0}", "study.yaml:4", "above 0"},
      {fine + "sweep: {explorer.bakc: [1]}", "study.yaml:4", "'back'"},
      {fine + "sweep: {reference.back: [1]}", "study.yaml:4", "none of the methods"},
      {fine + "sweep: {coverage: [0.5, 7]}", "study.yaml:4", "coverage"},
      {fine + "slurm: {options: {array: 1-2}}", "study.yaml:4", "sets this option itself"},
      {fine + "report: {cell_counts: true, published: {source: x, values: {coridor: {}}}}",
       "study.yaml:4", "'corridor'"},
      {fine + "slurm: {throttle: 0}", "study.yaml:4", "0 is not from 1"},
      {fine + "rank_by: time_to_target", "study.yaml:4", "'time_to_target_s'"},
      {fine + "rank_by: coverage_at_budget", "study.yaml:4", "distance_budget"},
      {fine + "rank_by: coverage_area", "study.yaml:4", "distance_budget"},
      {"scenarios: [corridor.yaml]\nmethods: [faulty]\nreference: none\nrank_by: efficiency",
       "study.yaml:4", "needs a reference"},
      {last + "{name: b, paths: line.csv}\nrank_by: time_to_target_s", "study.yaml:6",
       "line.csv has none"},
      {fine + "report: {published: {source: x, values: {corridor: {faulty: {distance_to_target_m: "
              "0}}}}}",
       "study.yaml:4", "above 0"},
      {head + "{suite: buildings/tset}", "study.yaml:5", "'buildings/test'"},
      {head + "{suite: dungeons, file: corridor.yaml}", "study.yaml:5", "its own maps"},
      {head + "{file: corridor.yaml, starts_per_map: 1}", "study.yaml:5", "rows of a 'suite'"},
      {head + "nowhere.map", "study.yaml:5", "no file"},
      {head + "'*.png'", "study.yaml:5", "no file matches"},
      {head + "{file: corridor.yaml, start: [40, 40]}", "study.yaml:5", "start"},
      {head + "{file: corridor.yaml, name: corridor}", "study.yaml:5", "two scenarios"},
      {head + "{file: corridor.yaml, methods: {fautly: {}}}", "study.yaml:5", "'faulty'"},
      {last + "faulty", "study.yaml:5", "two methods"},
      {last + "{name: b, method: faulty, sensr.range: 2}", "study.yaml:5", "'sensor'"},
      {last + "{name: b, paths: gone.csv}", "gone.csv", "gone.csv"},
      {"scenarios: [corridor.yaml]\nmethods: [faulty]\nreference: faulty", "study.yaml:3",
       "cannot be the reference"}};
  for (const auto& [yaml, place, cause] : mistakes) {
    const Outcome outcome = folder.study(yaml);
    EXPECT_EQ(outcome.exit_code, 2) << yaml;
    EXPECT_TRUE(has(outcome.err, place) && has(outcome.err, cause)) << outcome.err;
    EXPECT_FALSE(exists(folder / "out")) << yaml;
  }
}

TEST(CompareCommand, SamplesStartsWithOneSeedEachAndAnotherSetOnRequest) {
  const StudyFolder folder;
  const auto compare = [&](Texts flags) {
    flags.insert(flags.begin(), {"compare", folder / "corridor.yaml", "--method", "faulty",
                                 "--reference", "none", "--out", folder / "out"});
    return folder.ippkit(flags);
  };
  ASSERT_EQ(compare({"--starts", "4"}).exit_code, 0);
  EXPECT_EQ(folder.column("seed"), Texts(4, "1"));
  const Texts first = folder.column("file");
  EXPECT_EQ(std::set(first.begin(), first.end()).size(), 4);
  ASSERT_EQ(compare({"--starts", "4", "--starts-seed", "2"}).exit_code, 0);
  EXPECT_NE(folder.column("file"), first);
  ASSERT_EQ(compare({"--starts", "4", "--seeds", "2"}).exit_code, 0);
  EXPECT_EQ(folder.rows().size(), 8);
  for (const Texts& flags : {Texts{"--starts", "0"}, Texts{"--starts", "2", "--start", "1,0.5"},
                             Texts{"--starts-seed", "2"}, Texts{"--rank-by", "coverage_area"}}) {
    const Outcome outcome = compare(flags);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_TRUE(has(outcome.err, flags.front() + ":")) << outcome.err;
  }
}

TEST(CompareCommand, GivesASettingToTheMethodsThatHaveItsKey) {
  const StudyFolder folder;
  const auto slow = folder.write("slow.yaml", "reference: {type: detour}");
  const Outcome outcome =
      folder.ippkit({"compare", folder / "corridor.yaml", "--method", "faulty", "--method", slow,
                     "--reference", "detour", "--seeds", "2", "--range", "3.2", "--set",
                     "reference.back=1", "--out", folder / "out"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(folder.column("distance_to_target_m"), (Texts{"7", "7", "9", "9", "7"}));
  EXPECT_NEAR(std::stod(folder.rows("faulty")[1].at("efficiency_vs_slow")), 9.0 / 7, 1e-12);
  EXPECT_NEAR(std::stod(folder.rows("slow")[0].at("efficiency_lower_bound")), 4.0 / 9, 1e-12);
  EXPECT_TRUE(has(outcome.out, "0.444 to 0.778")) << outcome.out;
  EXPECT_TRUE(has(content_of(folder / "out/paths.svg"), "slow (knows the map), 12.0 m"));
}

}  // namespace
}  // namespace ippkit::test
