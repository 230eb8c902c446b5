#include <gtest/gtest.h>

#include "support/files.hpp"
#include "support/worlds.hpp"
#include "world/ros_map.hpp"

namespace ippkit::test {
namespace {

// A corridor of 10 cells and, behind a wall, a larger hall.
const Rows kCorridorAndHall{"..........", "..........", "##########", ".........."};

Outcome score(const std::string& path, const std::vector<std::string>& flags = {}) {
  const TempFolder folder;
  std::vector<std::string> arguments{"score",   folder.write("m.map", map_text(kCorridorAndHall)),
                                     "--path",  folder.write("p.csv", path),
                                     "--range", "2",
                                     "--json"};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  return run_ippkit(arguments);
}

std::string field(const std::string& json, std::string_view key) {
  return json_text(*parse_yaml(json, {"output"}).find(key));
}

TEST(ScoreCommand, ThePathsFirstPointIsTheStart) {
  const Outcome outcome = score("x,y\n0.5,0.5\n9.5,0.5\n");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(field(outcome.out, "distance_m"), "9");
  EXPECT_EQ(field(outcome.out, "coverage"), "1");
  EXPECT_EQ(field(outcome.out, "distance_to_target_m"), "7");
  EXPECT_EQ(field(outcome.out, "collisions"), "0");
  EXPECT_FALSE(has(outcome.err, "warning")) << outcome.err;
}

TEST(ScoreCommand, CountsWallCrossingsOfATumTrajectory) {
  const Outcome outcome = score("0 0.5 0.5 0 0 0 0 1\n1 0.5 2.5 0 0 0 0 1\n2 0.5 0.5 0 0 0 0 1\n");
  EXPECT_EQ(field(outcome.out, "collisions"), "2");
  EXPECT_EQ(field(outcome.out, "coverage"), "0.3");
  EXPECT_EQ(field(outcome.out, "distance_to_target_m"), "null");
}

TEST(ScoreCommand, StatesTheToleranceAndWhereThePathCollides) {
  const std::string graze = "0.5,0.5\n4.5,1.1\n9.5,0.5\n";
  const Outcome strict = score(graze);
  EXPECT_EQ(field(strict.out, "status"), "\"collided\"");
  EXPECT_PRED2(has, strict.err, "at 3.83,1.00");
  EXPECT_PRED2(has, strict.err, "--tolerance");

  const Outcome lenient = score(graze, {"--tolerance", "0.15"});
  EXPECT_EQ(field(lenient.out, "status"), "\"target_reached\"");
  EXPECT_EQ(field(lenient.out, "collisions"), "0");
  EXPECT_EQ(field(lenient.out, "collision_tolerance_m"), "0.15");
  EXPECT_EQ(score(graze, {"--tolerance", "-1"}).exit_code, 2);
}

TEST(ScoreCommand, SaysWhenThePathBeginsElsewhere) {
  const Outcome in_wall = score("0.5,1.5\n0.5,0.5\n");
  EXPECT_PRED2(has, in_wall.err, "where the robot is in a wall");
  EXPECT_EQ(field(in_wall.out, "collisions"), "1");
  EXPECT_EQ(field(in_wall.out, "target_cells"), "10");

  const Outcome apart = score("0.5,0.5\n1.5,0.5\n", {"--start", "0.5,3.5"});
  EXPECT_PRED2(has, apart.err, "3 m from the start");
  EXPECT_EQ(field(apart.out, "distance_m"), "1");
  EXPECT_EQ(field(apart.out, "coverage"), "0");

  const Outcome off_map = score("500,500\n600,500\n");
  EXPECT_EQ(off_map.exit_code, 2);
  EXPECT_PRED2(has, off_map.err, "in the map's frame?");
}

TEST(ScoreCommand, RepeatsTheResultOfARunOnATurnedMap) {
  const TempFolder folder;
  Map map = load_map(parse_yaml("map: {generate: forest, size: 50x40}", {})).map;
  map.yaw = 2;
  save_ros_map(map, folder / "m.yaml");
  const Outcome run = run_ippkit({"run", folder / "m.yaml", "--radius", "0.15", "--method",
                                  "frontier", "--out", folder / "run"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  const Outcome scored = run_ippkit({"score", folder / "m.yaml", "--radius", "0.15", "--path",
                                     folder / "run/path.csv", "--json"});
  const std::string result = content_of(folder / "run/result.json");
  for (const char* key : {"distance_m", "coverage", "distance_to_target_m", "collisions"}) {
    EXPECT_NEAR(std::stod(field(scored.out, key)), std::stod(field(result, key)), 1e-9) << key;
  }
}

}  // namespace
}  // namespace ippkit::test
