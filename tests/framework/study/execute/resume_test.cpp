#include <gtest/gtest.h>

#include <fstream>

#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

namespace fs = std::filesystem;

const std::string kStudy = R"(
scenarios: [corridor.yaml]
methods: [{method: faulty, explorer.back: 1}]
reference: {method: detour, reference.back: 1}
seeds: )";

std::vector<CsvRow> without_times(std::vector<CsvRow> rows) {
  for (CsvRow& row : rows) {
    row.erase("planning_time_s");
    row.erase("total_time_s");
  }
  return rows;
}

TEST(Resume, DoesOnlyWhatIsMissingOrDamagedAndKeepsOtherFiles) {
  const StudyFolder folder;
  const fs::path notes = folder.write("out/store/notes.txt", "mine");
  EXPECT_TRUE(has(folder.study(kStudy + "5").err, "6 runs in the study, 6 to do"));
  const std::vector<CsvRow> first = folder.rows();
  EXPECT_TRUE(has(folder.study(kStudy + "5").err, " 0 to do"));
  EXPECT_EQ(folder.rows(), first);

  const auto file = [&](std::size_t row) { return folder / "out" / first.at(row).at("file"); };
  fs::remove(file(0));
  fs::resize_file(file(1), 0);
  fs::resize_file(file(2), fs::file_size(file(2)) - 9);
  EXPECT_TRUE(has(folder.study(kStudy + "5").err, " 3 to do"));
  EXPECT_EQ(without_times(folder.rows()), without_times(first));
  EXPECT_TRUE(has(folder.study(kStudy + "7").err, " 2 to do"));
  EXPECT_EQ(content_of(notes), "mine");
}

TEST(Resume, NeverReusesAResultWhoseInputsChanged) {
  StudyFolder folder;
  fs::copy(folder.plugins, folder / "plugins");
  folder.plugins = folder / "plugins";
  folder.write("table.txt", "1");
  const auto to_do = [&](const std::string& back, int count) {
    const Outcome outcome = folder.study(
        "scenarios: [corridor.yaml]\nreference: detour\nseeds: 2\n"
        "methods: [{method: faulty, explorer: {table: table.txt, back: " +
        back + "}}]");
    EXPECT_TRUE(has(outcome.err, ", " + std::to_string(count) + " to do")) << outcome.err;
  };
  to_do("0", 3);
  to_do("0.5", 2);
  to_do("0", 0);
  folder.write("table.txt", "2");
  to_do("0", 2);
  std::ofstream(folder.plugins / "detour_reference.so", std::ios::app) << "rebuilt";
  to_do("0", 1);
  const auto written = fs::last_write_time(folder / "corridor.map");
  folder.write("corridor.map", "type octile\nheight 1\nwidth 12\nmap\n@...........\n");
  fs::last_write_time(folder / "corridor.map", written);
  to_do("0", 3);
}

TEST(Resume, AStoredPlanIsRefusedOnceItsMapHasChanged) {
  const StudyFolder folder;
  ASSERT_EQ(folder.study(kStudy + "4", {"--shard", "1/2"}).exit_code, 0);
  folder.write("corridor.map", "type octile\nheight 1\nwidth 12\nmap\n@...........\n");
  const Outcome outcome =
      folder.ippkit({"study", folder / "out/store/plan.json", "--out", folder / "out"});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_TRUE(has(outcome.err, "has changed since the study was checked")) << outcome.err;
}

TEST(Resume, AStoredRunRepeats) {
  const StudyFolder folder;
  ASSERT_EQ(folder.study(kStudy + "3").exit_code, 0);
  const CsvRow row = folder.rows("faulty").at(2);
  const Outcome outcome =
      folder.ippkit({"run", folder / "out" / row.at("file"), "--out", folder / "again"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_TRUE(has(content_of(folder / "again/result.json"), row.at("distance_m")));
}

TEST(Resume, AStoredRunWithANarrowNoisySensorRepeats) {
  const StudyFolder folder;
  ASSERT_EQ(folder
                .study(R"(
scenarios: [{file: paper-rooms, heading: 1, mission_time: 40, sensor: {type: lidar, field_of_view: 1, noise: 0.02}}]
methods: [frontier]
seeds: [5]
reference: none)")
                .exit_code,
            0);
  const CsvRow row = folder.rows().at(0);
  ASSERT_EQ(
      folder.ippkit({"run", folder / "out" / row.at("file"), "--out", folder / "again"}).exit_code,
      0);
  for (const std::string figure : {"distance_m", "coverage", "mapped_share"}) {
    EXPECT_TRUE(
        has(content_of(folder / "again/result.json"), '"' + figure + "\": " + row.at(figure)))
        << figure;
  }
}

TEST(Shards, GiveTheSameResultsAsAnyNumberOfJobs) {
  const StudyFolder folder;
  ASSERT_EQ(folder.study(kStudy + "12", {"--jobs", "1"}).exit_code, 0);
  ASSERT_EQ(folder.study(kStudy + "12", {"--jobs", "3"}, "three").exit_code, 0);
  for (const char* shard : {"2/3", "0/3"}) {
    ASSERT_EQ(folder.study(kStudy + "12", {"--shard", shard}, "shards").exit_code, 0);
  }
  const Outcome early = folder.ippkit({"report", folder / "shards"});
  EXPECT_TRUE(has(early.err, "missing: corridor, faulty, seed 1, 6, 8, 10")) << early.err;
  EXPECT_TRUE(has(content_of(folder / "shards/report.html"), "seed 1, 6, 8, 10"));
  ASSERT_EQ(folder.study(kStudy + "12", {"--shard", "1/3"}, "shards").exit_code, 0);
  EXPECT_FALSE(has(folder.ippkit({"report", folder / "shards"}).err, "missing"));

  ASSERT_EQ(folder.rows().size(), 13);
  EXPECT_EQ(without_times(folder.rows("", "three")), without_times(folder.rows()));
  EXPECT_EQ(without_times(folder.rows("", "shards")), without_times(folder.rows()));
  EXPECT_EQ(folder.study(kStudy + "12", {"--shard", "4/3"}).exit_code, 2);
}

TEST(Reference, IsComputedOncePerWorldUnlessItIsStudied) {
  const StudyFolder folder;
  const std::string study = R"(
scenarios: [corridor.yaml, {name: slower, file: corridor.yaml, robot.max_speed: 0.5}]
reference: detour
seeds: 3
methods: )";
  ASSERT_EQ(folder.study(study + "[faulty]").exit_code, 0);
  EXPECT_EQ(folder.rows("detour").size(), 1);
  EXPECT_EQ(folder.column("reference_m"), std::vector<std::string>(7, "8"));
  ASSERT_EQ(folder.study(study + "[faulty, detour]").exit_code, 0);
  EXPECT_EQ(folder.column("role"), std::vector<std::string>(12, "method"));
}

TEST(Reference, IsImprovedFromThePathThatBeatIt) {
  const StudyFolder folder;
  const std::string study =
      "scenarios: [corridor.yaml]\nmethods: [faulty]\n"
      "reference: {method: detour, reference: {back: 1, learns: ";
  const Outcome learning = folder.study(study + "true}}");
  EXPECT_TRUE(has(learning.out, "8.00 m against 10.00 m")) << learning.out;
  EXPECT_EQ(folder.rows("detour").at(0).at("distance_to_target_m"), "8");
  EXPECT_EQ(folder.rows("faulty").at(0).at("efficiency"), "1");
  EXPECT_FALSE(has(folder.study(study + "true}}").err, "improving"));

  EXPECT_TRUE(has(folder.study(study + "false}}").out, "It was not improved"));
  EXPECT_EQ(folder.rows("faulty").at(0).at("efficiency"), "1.25");
}

}  // namespace
}  // namespace ippkit::test
