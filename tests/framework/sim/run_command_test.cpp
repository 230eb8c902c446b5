#include <gtest/gtest.h>

#include <algorithm>

#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

class RunCommand : public testing::Test {
 protected:
  Outcome run(const std::string& out, const std::vector<std::string>& more) const {
    std::vector<std::string> arguments{"run", scenario, "--out", folder / out};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_ippkit(arguments);
  }
  [[nodiscard]] std::string path_of(const std::string& out) const {
    return content_of(folder / out / "path.csv");
  }

  TempFolder folder;
  std::string scenario = folder.write(
      "a <b> & c.yaml", "map: " + (source_folder() / "scenarios/maps/rooms.map").string() +
                            "\nresolution: 0.5\nstart: [0.5, 0.5]\ncoverage: 0.6\n"
                            "sensor: {type: lidar, range: 2, rays: 72, noise: [0.1, 0.1]}\n");
};

TEST_F(RunCommand, RepeatsByteForByteFromTheSeedOrTheSavedConfig) {
  ASSERT_EQ(run("first", {"--method", "hipp", "--seed", "3", "--set", "explorer.selector.count=3"})
                .exit_code,
            0);
  ASSERT_EQ(run("again", {"--method", "hipp", "--seed", "3", "--set", "explorer.selector.count=3"})
                .exit_code,
            0);
  ASSERT_EQ(run("other", {"--method", "hipp", "--seed", "4", "--set", "explorer.selector.count=3"})
                .exit_code,
            0);
  scenario = folder / "first/result.json";
  ASSERT_EQ(run("saved", {}).exit_code, 0);
  EXPECT_EQ(path_of("first"), path_of("again"));
  EXPECT_EQ(path_of("first"), path_of("saved"));
  EXPECT_NE(path_of("first"), path_of("other"));
  EXPECT_TRUE(path_of("first").starts_with("x,y,step,distance_m,heading,time_s\n0.5,0.5,0,"));
  EXPECT_PRED2(has, content_of(folder / "first/run.svg"), "a &lt;b&gt; &amp; c.yaml");
}

TEST_F(RunCommand, TakesAShippedScenarioByName) {
  scenario = source_folder() / "scenarios/maps/standard/maze-1.yaml";
  ASSERT_EQ(run("file", {"--method", "frontier"}).exit_code, 0);
  scenario = "standard/maze-1";
  ASSERT_EQ(run("name", {"--method", "frontier"}).exit_code, 0);
  EXPECT_EQ(path_of("name"), path_of("file"));
  scenario = "standard/maze-0";
  EXPECT_EQ(run("none", {"--method", "frontier"}).exit_code, 2);
}

TEST_F(RunCommand, SwapsAComponentAndSavesIt) {
  ASSERT_EQ(
      run("out", {"--method", "hipp", "--set", "explorer.avoider.type=grid-search"}).exit_code, 0);
  const ConfigNode result = read_yaml(folder / "out/result.json");
  EXPECT_EQ(result.find("status")->text, "target_reached");
  EXPECT_EQ(json_text(*result.find("config")->find("explorer")->find("avoider")),
            R"({"type":"grid-search"})");
  const auto believed = load_map(read_world(folder / "out/belief.yaml")).map.grid;
  EXPECT_EQ(believed.free().count() + believed.occupied().count(),
            static_cast<std::size_t>(result.find("map_accuracy")->find("known")->as_integer()));
}

TEST_F(RunCommand, RefusesBadInputWithOneMessageAndWritesNothing) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--method", "hip"}, "--method: unknown method 'hip'; did you mean 'hipp'?"},
      {{}, "--method: it is required"},
      {{"--method", "hipp", "--range", "-1"}, "--range: sensor.range: -1 is out of range"},
      {{"--method", "hipp", "--range", "9999"}, "the limit is 5000 cells"},
      {{"--method", "hipp", "--start", "1"}, "--start: expected X,Y"},
      {{"--method", "hipp", "--coverage", "nan"}, "--coverage: coverage: expected a finite number"},
      {{"--method", "hipp", "--seed", "-1"}, "--seed: -1 is out of range"},
      {{"--method", "hipp", "--set", "explorr.type=x"}, "did you mean 'explorer'?"},
      {{"--method", "hipp", "--set", "robot.raduis=1"}, "did you mean 'radius'?"},
      {{"--method", "hipp", "--set", "reference.type=watchman"}, "not both"},
      {{"--method", "hipp", "--nonsense"}, "--nonsense"}};
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = run("out", arguments);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_PRED2(has, outcome.err, message);
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    EXPECT_FALSE(std::filesystem::exists(folder / "out"));
  }
}

TEST_F(RunCommand, WarnsOfARangeTooShortToMoveBy) {
  const Outcome blind = run("out", {"--method", "frontier", "--radius", "0.3", "--range", "1"});
  EXPECT_PRED2(has, blind.err, "--range: with a range under 1.15 m");
  EXPECT_EQ(run("out", {"--method", "frontier", "--radius", "0.3"}).err, "");
}

TEST_F(RunCommand, GivesPathsInARotatedMapsFrame) {
  std::string image = "P2 30 3 255";
  for (int i = 0; i < 90; ++i) {
    image += " 254";
  }
  folder.write("hall.pgm", image + "\n");
  scenario = folder.write("hall.yaml",
                          "image: hall.pgm\nresolution: 1\norigin: [10, 20, 1.5707963267948966]\n"
                          "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
  const Outcome outcome =
      run("out", {"--method", "watchman", "--start", "8.5,20.5", "--coverage", "1"});
  ASSERT_EQ(outcome.exit_code, 0);
  EXPECT_PRED2(has, outcome.err, "defaults: resolution 1 m, radius 0 m, range 5 m, sensor ideal");
  // The hall runs up the y axis, and its far cells are seen from 5 m away.
  const std::string path = path_of("out");
  const std::size_t last = path.rfind('\n', path.size() - 2) + 1;
  EXPECT_NEAR(std::stod(path.substr(last)), 8.5, 1);
  EXPECT_NEAR(std::stod(path.substr(path.find(',', last) + 1)), 45, 0.6);
}

}  // namespace
}  // namespace ippkit::test
