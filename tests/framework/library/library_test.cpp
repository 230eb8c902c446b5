#include <gtest/gtest.h>

#include <numbers>

#include "ippkit/episode.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"
#include "world/ros_map.hpp"

namespace ippkit::test {
namespace {

std::string rooms_file() { return source_folder() / "scenarios/maps/paper-rooms.yaml"; }

TEST(Library, SteppingGivesThePathOfTheCommandLine) {
  const TempFolder folder;
  const Outcome outcome =
      run_ippkit({"run", rooms_file(), "--method", "frontier", "--seed", "3", "--range", "3",
                  "--set", "mapper=ray-count", "--out", folder.path()});
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  const ConfigNode saved = read_yaml(folder / "result.json");

  Episode episode(World(rooms_file(), "{sensor.range: 3}"), "frontier", 3, "mapper: ray-count");
  EXPECT_EQ(episode.summary().status, "running");
  while (episode.step()) {
  }
  EXPECT_EQ(episode.summary().status, saved.find("status")->text);
  EXPECT_EQ(episode.score().distance, saved.find("distance_m")->as_number());
  const World again(folder / "result.json");
  EXPECT_EQ(again.run(folder / "result.json", 3).path, episode.summary().path);
  EXPECT_EQ(again.score(episode.summary().path).coverage, saved.find("coverage")->as_number());
}

TEST(Library, TheCallerCanSteer) {
  const TempFolder folder;
  const World world(folder.write("line.map", map_text({".........."})),
                    "{start: [0.5, 0.5], sensor: {range: 2}, coverage: 1}");
  Episode episode(world, "frontier");
  EXPECT_DOUBLE_EQ(episode.score().coverage, 0.3);
  while (episode.step({.path = {{9.5, 0.5}}})) {
  }
  EXPECT_EQ(episode.observation().pose.position, (Point{7.5, 0.5}));
  EXPECT_EQ(episode.score().distance_to_target, 7);
}

TEST(Library, PathsAreInTheFrameOfATurnedMap) {
  const TempFolder folder;
  save_ros_map({grid_of({".........."}), std::numbers::pi / 2}, folder / "turned.yaml");
  const World world(folder / "turned.yaml", "{start: [-0.5, 0.5], sensor.range: 2, coverage: 1}");
  const RunSummary run = world.run("frontier");
  EXPECT_EQ(run.path.front(), (Point{-0.5, 0.5}));
  EXPECT_GT(run.path.back().y, 7);
  const PathScore score = world.score(Path{{-0.5, 0.5}, {-0.5, 9.5}});
  EXPECT_EQ(score.collisions, 0U);
  EXPECT_EQ(score.coverage, 1);
}

TEST(Library, BadInputIsRefused) {
  const World world(rooms_file());
  EXPECT_PRED2(has, refusal([] { return World(rooms_file(), "range=2"); }), "expected a map");
  EXPECT_PRED2(has, refusal([] { return World(rooms_file(), "{strat: 1}"); }), "'start'");
  EXPECT_PRED2(has, refusal([&] { return Episode(world, "watchman"); }), "is a reference");
  EXPECT_PRED2(has, refusal([&] { return world.score({}); }), "at least one point");
  EXPECT_PRED2(has, refusal([&] { return world.score(Path{{0, NAN}}); }), "not finite");
}

}  // namespace
}  // namespace ippkit::test
