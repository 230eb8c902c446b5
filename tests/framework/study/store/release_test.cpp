// Results that version 0.1 stored.

#include <gtest/gtest.h>

#include "study/store/plan_file.hpp"
#include "study/store/store.hpp"
#include "support/study_folder.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

namespace fs = std::filesystem;

class Release : public testing::Test, public StudyFolder {
 protected:
  Release() {
    fs::copy(source_folder() / "tests/fixtures/release-0.1", path(), fs::copy_options::recursive);
  }

  [[nodiscard]] std::map<fs::path, std::string> stored_files() const {
    std::map<fs::path, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator(store_.root())) {
      if (entry.path().extension() == ".json") {
        files[entry.path()] = content_of(entry.path());
      }
    }
    return files;
  }

  const study::Store store_{*this / "results"};
};

TEST_F(Release, ItsPlanAndRunsOpenWithWhatTheyLackFilledIn) {
  const study::Plan plan = study::read_plan(store_.plan_file());
  EXPECT_EQ(plan.scoring, 1);
  EXPECT_NE(plan.scenarios.at(0).family, "");
  const study::Conditions& narrow = plan.scenario_setups.at(plan.scenarios.at(1).setup).conditions;
  EXPECT_EQ(narrow.sensor, "lidar");
  EXPECT_EQ(narrow.rays, 60);
  EXPECT_EQ(narrow.field_of_view, 1.047);
  EXPECT_EQ(narrow.noise, 0.01);
  EXPECT_TRUE(store_.read_map(plan.scenario_setups.at(0)).has_value());
  std::map<std::uint64_t, Path> paths;
  for (const study::RunId run : plan.runs()) {
    const std::optional<study::StoredRun> stored = store_.read_run(plan.key(run));
    ASSERT_TRUE(stored.has_value()) << plan.label(run);
    EXPECT_EQ(stored->scoring, 1);
    EXPECT_FALSE(stored->lost() || stored->score.has_mapped_share);
    const Path path = store_.read_track(plan.key(run)).path;
    paths.try_emplace(stored->path_id, path);
    for (const auto& [id, other] : paths) {
      EXPECT_EQ(id == stored->path_id, other == path) << plan.label(run);
    }
  }
  EXPECT_LT(paths.size(), plan.runs().size());
}

TEST_F(Release, ItsStoredPlanIsReportedUnchangedAndNeverContinued) {
  const auto before = stored_files();
  const std::vector<std::string> command{"study", store_.plan_file(), "--out", *this / "results"};
  EXPECT_EQ(ippkit(command).exit_code, 0);
  EXPECT_EQ(stored_files(), before);

  fs::remove(store_.run_file(study::read_plan(store_.plan_file()).key({0, 0})));
  const Outcome outcome = ippkit(command);
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_TRUE(has(outcome.err, "scores by other rules")) << outcome.err;
  EXPECT_EQ(stored_files().size(), before.size() - 1);
}

TEST_F(Release, ItsStudyResumesByRepeatingEveryRunAndKeepsTheOldOnes) {
  auto before = stored_files();
  before.erase(store_.plan_file());
  const Outcome outcome = ippkit({"study", *this / "study.yaml", "--out", *this / "results"});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  const study::Plan plan = study::read_plan(store_.plan_file());
  for (const study::RunId run : plan.runs()) {
    EXPECT_EQ(store_.read_run(plan.key(run)).value().scoring, 2);
  }
  for (const auto& [file, content] : before) {
    EXPECT_EQ(content_of(file), content);
  }
}

}  // namespace
}  // namespace ippkit::test
