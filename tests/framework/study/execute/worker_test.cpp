#include <fmt/core.h>
#include <gtest/gtest.h>

#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

std::string study_with(const std::string& explorer, const std::string& rest) {
  return "scenarios: [corridor.yaml]\nreference: detour\n"
         "methods: [{name: bad, method: faulty, explorer: " +
         explorer + "}, faulty]\n" + rest;
}

/// Some of the seeds have the fault, and nothing but their own runs suffers.
void expect_contained(const std::string& fault, const std::string& limits,
                      const std::string& status, const std::string& reason) {
  const StudyFolder folder;
  const Outcome outcome =
      folder.study(study_with("{chance: 0.4, fault: " + fault + "}", "seeds: 5\n" + limits));
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  int faults = 0;
  for (const CsvRow& row : folder.rows("bad")) {
    if (row.at("status") != "target_reached") {
      ++faults;
      EXPECT_EQ(row.at("status"), status);
      EXPECT_TRUE(has(row.at("reason"), reason)) << row.at("reason");
      EXPECT_EQ(row.at("efficiency"), "0");
    }
  }
  EXPECT_GT(faults, 0);
  EXPECT_LT(faults, 5);
  EXPECT_EQ(folder.column("efficiency", "faulty"), std::vector<std::string>(5, "1"));
  EXPECT_FALSE(has(outcome.out, "last words"));
}

TEST(Workers, ContainAnException) {
  expect_contained("throw", "", "failed", "first line\nsecond <line>");
}

TEST(Workers, ContainASegfault) {
  expect_contained("segfault", "", "crashed", "(Segmentation fault); its last output:\nlast words");
}

TEST(Workers, ContainAnExit) { expect_contained("exit", "", "crashed", "exited with code 0"); }

TEST(Workers, ContainAHang) {
  expect_contained("hang", "limits: {time: 1}", "timed_out", "time limit of 1 s");
}

TEST(Workers, ContainAMemoryHog) {
  expect_contained("eat", "limits: {memory: 150}", "out_of_memory", "memory limit of 150 MB");
}

TEST(Workers, ContainACrashWhileAMethodIsBuilt) {
  const StudyFolder folder;
  ASSERT_EQ(folder.study(study_with("{fault: segfault-when-built}", "seeds: 2")).exit_code, 0);
  EXPECT_EQ(folder.column("status"),
            (std::vector<std::string>{"crashed", "crashed", "target_reached", "target_reached",
                                      "target_reached"}));
}

TEST(Workers, ContainAScenarioThatCannotBeLoaded) {
  const StudyFolder folder;
  for (const std::string fault : {"no-memory", "eat", "segfault"}) {
    const std::string bad =
        "file: corridor.yaml, sensor: {type: crashing, when: built, fault: " + fault + "}}";
    const Outcome outcome = folder.study(
        fmt::format("methods: [faulty]\nreference: detour\nlimits: {{memory: 150}}\n"
                    "scenarios: [{{name: a, {0}, corridor.yaml, {{name: b, starts: 2, {0}]",
                    bad));
    ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
    EXPECT_TRUE(has(outcome.err, "the runs on 'b' are lost")) << outcome.err;
    const std::string lost = fault == "segfault" ? "crashed" : "out_of_memory";
    EXPECT_EQ(folder.column("status", "faulty"),
              (std::vector<std::string>{lost, "target_reached", lost, lost}));
    EXPECT_EQ(folder.rows("faulty").at(1).at("efficiency"), "1");
    EXPECT_EQ(folder.ippkit({"report", folder / "out"}).exit_code, 0);
  }
}

TEST(Workers, DoNotBlameARunForTheDamageOfEarlierOnes) {
  const StudyFolder folder;
  const Outcome outcome = folder.study(study_with("{fault: wear-out}", "seeds: 8"));
  EXPECT_TRUE(has(outcome.err, "last words"));
  EXPECT_EQ(folder.column("status", "bad"), std::vector<std::string>(8, "target_reached"));
}

TEST(Workers, RepeatAFailedRunOnlyWhenAskedOrWhenItsLimitChanges) {
  const StudyFolder folder;
  const auto log = [&](const std::string& limits, const std::vector<std::string>& flags = {}) {
    return folder.study(study_with("{fault: hang}", "limits: " + limits), flags).err;
  };
  EXPECT_TRUE(has(log("{time: 0.5}"), " 3 to do"));
  EXPECT_TRUE(has(log("{time: 0.5, memory: 999}"), " 0 to do"));
  EXPECT_TRUE(has(log("{time: 0.5}", {"--retry-failed"}), " 1 to do"));
  EXPECT_TRUE(has(log("{time: 0.6}"), " 1 to do"));
}

TEST(Workers, HandIdleCoresToTheRunThatIsLeft) {
  const StudyFolder folder;
  const std::string study =
      "scenarios: [corridor.yaml]\nmethods: [faulty]\nseeds: 6\n"
      "reference: {method: detour, reference.threads: 2}\n";
  ASSERT_EQ(folder.study(study + "limits: {time: 0.5}", {"--jobs", "1"}).exit_code, 0);
  EXPECT_EQ(folder.rows("detour").at(0).at("status"), "timed_out");
  EXPECT_EQ(folder.rows("faulty").at(0).at("efficiency"), "");
  ASSERT_EQ(folder.study(study + "limits: {time: 30}", {"--jobs", "2"}, "two").exit_code, 0);
  EXPECT_EQ(folder.rows("detour", "two").at(0).at("status"), "target_reached");
}

}  // namespace
}  // namespace ippkit::test
