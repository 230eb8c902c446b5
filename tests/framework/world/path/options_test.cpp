#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <random>

#include "maps.hpp"
#include "paths.hpp"

namespace ippkit::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

Outcome score(const std::string& map, const std::filesystem::path& path,
              std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(),
               {"score", fault(map), "--path", path, "--radius", "0.2", "--range", "2"});
  return run_ippkit(flags);
}

TEST(ScoreCommand, ReadsEachFaultAsNineMetresOrNamesTheFlagThatDoes) {
  for (const auto& [map, file, columns] : std::vector<std::array<std::string, 3>>{
           {"centred.yaml", "tf-dump.csv", ""},
           {"centred.yaml", "camera-frame.txt", "x=2,y=4"},
           {"centred.yaml", "time-last.txt", ""},
           {"centred.yaml", "numbered-header.csv", ""},
           {"flat.yaml", "sparse.csv", ""},
           {"flat.yaml", "two-poses.csv",
            "x=/amcl_pose/pose/pose/position/x,y=/amcl_pose/pose/pose/position/y"},
           {"flat.yaml", "ros2-echo.csv", ""},
           {"flat.yaml", "pose2d.csv", ""},
           {"flat.yaml", "seven-columns.txt", "x=1,y=2,heading=6,time=7"}}) {
    Outcome outcome = score(map, fault(file));
    if (!columns.empty()) {
      EXPECT_EQ(outcome.exit_code, 2) << file;
      EXPECT_PRED2(has, outcome.err, columns);
      outcome = score(map, fault(file), {"--columns", columns});
    }
    EXPECT_PRED2(has, outcome.out, "distance            9.00 m") << file << outcome.err;
    EXPECT_PRED2(has, outcome.out, "collisions          0") << file;
    EXPECT_PRED2(has, outcome.out, "columns             x=") << file;
  }
}

TEST(ScoreCommand, StatesHowItReadThePath) {
  const Outcome outcome = score("flat.yaml", fault("sparse.csv"), {"--json", "--thin", "0.25"});
  const auto reading = nlohmann::json::parse(outcome.out).at("path_reading");
  EXPECT_EQ(reading["columns"]["y"], "/odom/pose/pose/position/y");
  EXPECT_EQ(reading["columns"]["time"], "__time");
  EXPECT_EQ(reading["rows_skipped"], 6);
  EXPECT_EQ(reading["thin_m"], 0.25);
}

TEST(ScoreCommand, NamesTheConverterForABag) {
  const TempFolder folder;
  folder.write("ros2/run_0.db3", "SQLite format 3");
  for (const auto& bag : {folder.write("a.bag", "#ROSBAG V2.0\n"),
                          folder.write("b", "\x89MCAP0\r\n"), folder / "ros2"}) {
    const Outcome outcome = score("flat.yaml", bag);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_PRED2(has, outcome.err, "python -m ippkit.bag " + bag.string() + " --out");
    EXPECT_PRED2(has, run_ippkit({"score", bag}).err, "python -m ippkit.bag");
  }
}

TEST(PathOptions, MistakesAreNamed) {
  for (const auto& test : Cases{{"{columns: 'a,b'}", "expected x=NAME"},
                                {"{columns: 'x=1'}", "both x and y"},
                                {"{columns: 'x=1,y=2,tiem=3'}", "did you mean 'time'"},
                                {"{columns: 'x=1,y=2,x=2'}", "x is given twice"},
                                {"{columns: 'x=1,y=1'}", "the same column"},
                                {"{columns: 'x=1,y=4'}", "only 3 columns"},
                                {"{columns: 'x=east,y=nort'}", "did you mean 'north'"},
                                {"{columns: 'x=1,y=2', frame: base}", "no row is of the frame"},
                                {"{thin: -1}", "0 or more"}}) {
    EXPECT_PRED2(has, refusal([&] { path_in("east,north,t\n1,2,3\n", test.first); }), test.second);
  }
}

TEST(Thinning, TakesOutJitterAndKeepsHeadingsAndTimes) {
  std::mt19937 random(1);
  const auto noise = [&] { return static_cast<double>(random() % 201) * 1e-4 - 0.01; };
  std::string table = "t,x,y,yaw\n";
  std::string clean = table;
  for (int i = 0; i <= 1000; ++i) {  // It stands for 50 s, and drives 5 m.
    const double x = std::max(0, i - 500) * 0.01;
    const double x_noise = noise();
    table += fmt::format("{},{},{},{}\n", i * 0.1, x + x_noise, noise(), i * 0.001);
    clean += fmt::format("{},{},0,0\n", i * 0.1, x);
  }
  EXPECT_GT(length(path_in(table).points()), 10);
  const RecordedPath thinned = path_in(table, "{thin: 0.1}");
  EXPECT_NEAR(length(thinned.points()), 5, 0.05);
  EXPECT_NEAR(thinned.rows.at(250).heading.value_or(0), 0.25, 1e-9);
  EXPECT_NEAR(thinned.rows.back().time, 100, 1e-9);
  EXPECT_PRED2(has, warnings_for(table), "with --thin 0.1");
  EXPECT_EQ(warnings_for(table, {.thin = 0.1}) + warnings_for(clean), "");
}

TEST(StudiesOfRecordings, TakeTheOptionsAndRepeatARunWhenTheyChange) {
  const TempFolder folder;
  folder.write("p.txt", "0 0.5 1\n1 0.8 1\n2 0.5 1\n3 0.5 3\n");
  const auto study = [&](const std::string& keys) {
    const auto file = folder.write(
        "s.yaml", fmt::format("scenarios: [{{map: '{}', start: [0.5, 1]}}]\nreference: none\n"
                              "methods: [{{name: robot, paths: p.txt, {}}}]",
                              fault("flat.yaml").string(), keys));
    return run_ippkit({"study", file, "--out", folder / "out", "--jobs", "1"});
  };
  EXPECT_PRED2(has, study("").err, "the key 'columns' beside 'paths'");
  EXPECT_PRED2(has, study("columns: 'x=2,y=3'").err, "columns of robot: x=2,y=3");
  EXPECT_PRED2(has, content_of(folder / "out/runs.csv"), ",2.6,");
  ASSERT_EQ(study("columns: {x: 2, y: 3}, thin: 0.5").exit_code, 0);
  EXPECT_FALSE(has(content_of(folder / "out/runs.csv"), ",2.6,"));
  std::map<double, double> distance_by_thinning;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder / "out/store")) {
    if (entry.path().extension() == ".json" && entry.path().filename() != "plan.json") {
      const auto run = nlohmann::json::parse(content_of(entry.path()));
      distance_by_thinning[run["path_reading"]["thin_m"]] = run["distance_m"];
    }
  }
  EXPECT_NEAR(distance_by_thinning[0.5], 2, 1e-9);
}

}  // namespace
}  // namespace ippkit::test
