#include <gtest/gtest.h>

#include <set>

#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

Outcome run(const StudyFolder& folder, const std::string& method, const Texts& settings = {}) {
  Texts arguments{"run", folder / "corridor.yaml", "--method", method, "--out", folder / "out"};
  for (const std::string& setting : settings) {
    arguments.insert(arguments.end(), {"--set", setting});
  }
  return folder.ippkit(arguments);
}

std::set<std::string> files_in(const fs::path& folder) {
  std::set<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    names.insert(entry.path().filename());
  }
  return names;
}

void expect_blamed(const Outcome& outcome, const std::string& text) {
  EXPECT_EQ(outcome.exit_code, 1) << outcome.err;
  EXPECT_TRUE(has(outcome.err, "the run died in " + text)) << outcome.err;
  EXPECT_EQ(outcome.out, "");
}

TEST(Crash, NamesANestedComponentHoweverAndWheneverItDies) {
  const StudyFolder folder;
  const std::map<std::string, std::string> causes{
      {"segfault", "it crashed: Segmentation fault"},
      {"overflow", "it crashed: Segmentation fault"},
      {"abort", "it crashed: Aborted"},
      {"kill", "it crashed: Killed"},
      {"exit", "it ended the process with exit code 0"},
      {"quick-exit", "it ended the process with exit code 0"}};
  for (const auto& [fault, cause] : causes) {
    for (const char* when : {"built", "called", "thread", "destroyed"}) {
      SCOPED_TRACE(fault + " when " + when);
      expect_blamed(run(folder, "hipp",
                        {"explorer.avoider=grid-search", "explorer.gain={type: crashing, fault: " +
                                                             fault + ", when: " + when + "}"}),
                    "the gain 'crashing' (explorer.gain): " + cause);
    }
  }
}

TEST(Crash, NamesASensorAMapperAnExplorerAndAReference) {
  const StudyFolder folder;
  expect_blamed(run(folder, "faulty", {"sensor=crashing"}), "the sensor 'crashing':");
  expect_blamed(run(folder, "detour", {"sensor=crashing"}), "the sensor 'crashing':");
  expect_blamed(run(folder, "faulty", {"mapper=crashing"}), "the mapper 'crashing':");
  expect_blamed(run(folder, "faulty", {"explorer.fault=exit"}), "the explorer 'faulty':");
  expect_blamed(run(folder, "crashing", {"reference.when=thread"}), "the reference 'crashing':");
}

TEST(Crash, OfAThreadLeftRunningIsNotBlamedOnTheComponentThenAtWork) {
  const StudyFolder folder;
  for (const std::string fault : {"segfault", "abort", "exit"}) {
    expect_blamed(
        run(folder, "faulty",
            {"explorer.fault=hang", "sensor={type: crashing, when: later, fault: " + fault + "}"}),
        "the sensor 'crashing':");
  }
}

TEST(Crash, LeavesNothingOfTheEarlierRun) {
  const StudyFolder folder;
  folder.write("out/notes.txt", "mine");
  for (const char* fault : {"explorer.fault=segfault", "explorer.fault=segfault-when-built"}) {
    ASSERT_EQ(run(folder, "faulty").exit_code, 0);
    ASSERT_EQ(files_in(folder / "out").size(), 6);
    EXPECT_EQ(run(folder, "faulty", {"explorer.bakc=1"}).exit_code, 2);
    EXPECT_EQ(files_in(folder / "out").size(), 6) << "bad input must not cost the last result";
    EXPECT_EQ(run(folder, "faulty", {fault}).exit_code, 1);
    EXPECT_EQ(files_in(folder / "out"), std::set<std::string>{"notes.txt"});
  }
}

TEST(Crash, KeepsTheResultThatWasBeingRepeatedUnderAnotherName) {
  const StudyFolder folder;
  ASSERT_EQ(run(folder, "faulty").exit_code, 0);
  const std::string result = content_of(folder / "out/result.json");
  expect_blamed(folder.ippkit({"run", folder / "out/result.json", "--set",
                               "explorer.fault=segfault", "--out", folder / "out"}),
                "the explorer");
  EXPECT_EQ(files_in(folder / "out"), std::set<std::string>{"earlier-result.json"});
  EXPECT_EQ(content_of(folder / "out/earlier-result.json"), result);
}

TEST(RunFolder, HoldsNoEarlierBeliefBesideAReferenceUnlessThatIsItsMap) {
  const StudyFolder folder;
  ASSERT_EQ(run(folder, "faulty").exit_code, 0);
  ASSERT_EQ(folder
                .ippkit({"run", folder / "out/belief.yaml", "--method", "detour", "--out",
                         folder / "out"})
                .exit_code,
            0);
  EXPECT_EQ(files_in(folder / "out").size(), 5);
  ASSERT_EQ(run(folder, "detour").exit_code, 0);
  EXPECT_EQ(files_in(folder / "out"),
            (std::set<std::string>{"path.csv", "result.json", "run.svg"}));
}

TEST(WatchedRun, DrivesTheSamePathWithEveryRoleWatched) {
  const StudyFolder folder;
  for (const char* method : {"hipp", "posterior"}) {
    Texts arguments{"run",   "paper-open",      "--method", method,
                    "--set", "mission_time=10", "--out",    folder / "out"};
    ASSERT_EQ(folder.ippkit(arguments).exit_code, 0);
    const std::string watched = content_of(folder / "out/path.csv");
    arguments.emplace_back("--in-process");
    ASSERT_EQ(folder.ippkit(arguments).exit_code, 0);
    EXPECT_EQ(content_of(folder / "out/path.csv"), watched);
  }
}

TEST(RunOutput, PrintsTheTimeTheBudgetsFiguresAndAPoorMappedShare) {
  const StudyFolder folder;
  const Outcome whole = run(folder, "faulty");
  EXPECT_TRUE(has(whole.out, "mapped share        100.00%")) << whole.out;
  EXPECT_TRUE(has(whole.out, "time to target      ")) << whole.out;
  EXPECT_FALSE(has(whole.out + whole.err, "budget") || has(whole.err, "warning"));
  // From x = 1.5 it sees four cells, and one more for each metre.
  const Outcome short_run = run(folder, "faulty", {"distance_budget=2"});
  EXPECT_TRUE(has(short_run.out, "coverage at budget  50.00% (2 m)")) << short_run.out;
  EXPECT_TRUE(has(short_run.out, "coverage area       ")) << short_run.out;
  const Outcome blind = run(folder, "faulty", {"sensor={type: crashing, fault: none}"});
  EXPECT_TRUE(has(blind.err, "warning: ") && has(blind.err, "map")) << blind.err;
}

}  // namespace
}  // namespace ippkit::test
