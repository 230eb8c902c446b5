#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>

#include "ippkit/roles/explorer.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

// One decision on a belief that is drawn by hand, at 1 m a cell.
class Moment {
 public:
  Moment(const Rows& rows, Point robot, double range)
      : belief_(Lattice{}), pose_{robot}, robot_{.step_length = 0.5, .sensor = {range}} {
    const OccupancyGrid map = grid_of(rows);
    belief_.begin_update(map.box());
    for_each_cell_in(map.box(), [&](Cell cell) {
      if (map.at(cell) != Occupancy::unknown) {
        belief_.set(cell, map.at(cell), map.free().contains(cell) ? 0 : 1);
      }
    });
  }

  Point goal_of(const std::string& explorer, std::uint64_t seed = 1) {
    ConfigNode config = parse_yaml(explorer, {"test"});
    explorer_ = Composer(seed, recorder_.trace()).build<Explorer>(config);
    return next_goal();
  }

  // The same explorer's next decision, once `cell` has proved free.
  Point goal_after_opening(Cell cell) {
    belief_.begin_update(Box::of(cell));
    belief_.set(cell, Occupancy::free, 0);
    return next_goal();
  }

  [[nodiscard]] double unknown_area_at(Point place) const {
    const auto gain = make<GainEstimator>("{type: unknown-area, distance_penalty: 0}");
    return gain->estimate({belief_, pose_, robot_, {&place, 1}}).at(0).value_or(0);
  }

  [[nodiscard]] const std::vector<TraceLayer>& layers() const { return recorder_.log().latest; }

 private:
  Point next_goal() {
    const Path path = explorer_->decide({belief_, pose_, robot_}).path;
    return path.at(path.size() - 1);
  }

  Belief belief_;
  Pose pose_;
  RobotSpec robot_;
  Recorder recorder_{Tracing::latest};
  std::unique_ptr<Explorer> explorer_;
};

const TraceLayer* layer_named(const std::vector<TraceLayer>& layers, std::string_view name) {
  const auto found = std::ranges::find(layers, name, &TraceLayer::name);
  return found == layers.end() ? nullptr : &*found;
}

TEST(CostUtility, TurnsFromTheRicherFrontierToTheNearerAtTheDecayThatLevelsThem) {
  Moment moment({"###############???",  //
                 "#??............???",  //
                 "###############???"},
                {5.5, 1.5}, 12);
  const Point near{3.5, 1.5};
  const Point far{14.5, 1.5};
  const double level =
      std::log(moment.unknown_area_at(far) / moment.unknown_area_at(near)) / (9 - 2);
  ASSERT_GT(level, 0.1);
  const auto with_decay = [](double decay) {
    return "{type: cost-utility, decay: " + std::to_string(decay) + "}";
  };
  EXPECT_EQ(moment.goal_of(with_decay(0.98 * level)), far);
  EXPECT_EQ(moment.goal_of(with_decay(1.02 * level)), near);
}

TEST(DistanceAdvantage, ClearsTheDeadEndBeforeANearerFrontierThatIsOnTheWay) {
  Moment moment({"#########?############",  //
                 "?....................#",  //
                 "######################"},
                {7.5, 1.5}, 30);
  const Point dead_end{1.5, 1.5};
  const Point on_the_way{9.5, 1.5};
  EXPECT_EQ(moment.goal_of("{type: frontier}"), on_the_way);
  EXPECT_EQ(moment.goal_of("{type: distance-advantage, window: 5}"), on_the_way);
  EXPECT_EQ(moment.goal_of("{type: distance-advantage, window: 30, spacing: 1}"), dead_end);

  // The 20 cells are 8, ..., 1, 0, 1, ..., 11 m from the one, and 0, ..., 19 m from the other.
  const TraceLayer& advantages = moment.layers().at(0);
  ASSERT_EQ(advantages.points, (Path{on_the_way, dead_end}));
  EXPECT_NEAR(advantages.values[0], (36 + 66) / 20.0 - 2, 1e-5);
  EXPECT_NEAR(advantages.values[1], 190 / 20.0 - 6, 1e-5);
}

TEST(DistanceAdvantage, ComparesTheFrontiersInItsWindowAndTheFirstBeyond) {
  // The one on the left is 2 steps away. The others are 7 and 8, but within 6 m as the robot
  // drives.
  Moment moment({"######??####",  //
                 "#.......####",  //
                 "#.......####",  //
                 "#.......####",  //
                 "#.......####",  //
                 "?.......####",  //
                 "############"},
                {3.5, 1.5}, 30);
  moment.goal_of("{type: distance-advantage, window: 6.5}");
  EXPECT_EQ(layer_named(moment.layers(), "candidates")->points, (Path{{1.5, 1.5}, {6.5, 5.5}}));
}

TEST(DistanceAdvantage, WidensItsWindowWithARangeAboveTheSources) {
  const Rows corridor{std::string(40, '#'), "#" + std::string(38, '.') + "?", std::string(40, '#')};
  // Beyond the range every cell is a frontier, so the last candidate is at the window's edge.
  for (const auto& [range, window] : {std::pair{3.0, 15.0}, {4.5, 15.0}, {9.0, 30.0}}) {
    Moment moment(corridor, {1.5, 1.5}, range);
    moment.goal_of("{type: distance-advantage}");
    EXPECT_EQ(layer_named(moment.layers(), "candidates")->points.back().x, 1.5 + window) << range;
  }
  EXPECT_THROW(Moment(corridor, {1.5, 1.5}, 3).goal_of("{type: distance-advantage, window: 0}"),
               InputError);
}

// A small unknown pocket 3 m to the left of the robot, and open country 14 m to its right.
Moment pocket_and_open_country() {
  Rows rows(9, std::string(20, '#') + "????");
  for (int y = 3; y < 6; ++y) {
    rows[y] = "#??.................????";
  }
  return {rows, {6, 4.5}, 3};
}

TEST(NextBestView, DrivesOneEdgeTowardsTheBestDiscountedGain) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    for (const bool is_far_sighted : {false, true}) {
      Moment moment = pocket_and_open_country();
      const Point goal =
          moment.goal_of(std::string("{type: rh-nbv, gain_range: 1, nodes: 300, edge: 1, decay: ") +
                             (is_far_sighted ? "0}" : "1}"),
                         seed);
      const Path& branch = layer_named(moment.layers(), "branch")->points;
      EXPECT_EQ(goal, branch.at(1));
      EXPECT_LE(distance(branch[0], goal), 1 + 1e-9);
      EXPECT_EQ(branch.back().x > 15, is_far_sighted) << seed;
    }
  }
}

TEST(NextBestView, CountsGainOnlyWithinItsShareOfTheRange) {
  for (const double share : {0.3, 1.0}) {
    Moment moment = pocket_and_open_country();
    moment.goal_of("{type: rh-nbv, nodes: 300, gain_range: " + std::to_string(share) + "}");
    const TraceLayer& views = *layer_named(moment.layers(), "views");
    double furthest = 0;  // From the unknown, of the views with gain.
    for (std::size_t i = 0; i < views.points.size(); ++i) {
      const double x = std::floor(views.points[i].x) + 0.5;
      furthest = std::max(furthest, views.values[i] > 0 ? std::min(x - 3, 20 - x) : 0);
    }
    EXPECT_EQ(furthest, share < 1 ? 0.5 : 2.5);
  }
}

TEST(Aep, LeavesItsTreeAtTheSourcesShareOfAViewUnlessToldOtherwise) {
  // 25 m^3 of a camera's 85 by 58 degrees at 5 m, as a share of that sector at 3 m.
  const double degree = std::numbers::pi / 180;
  const double share = 25 / (125.0 / 3 * 85 * degree * 2 * std::sin(29 * degree));
  const double threshold = share * 85 * degree * 9 / 2;
  const auto path_with = [](const std::string& explorer) {
    const auto scenario =
        scenario_of(Rows(40, std::string(60, '.')),
                    "{resolution: 0.25, start: [2, 2], sensor: {type: ideal, range: 3}}");
    return run_method(scenario, method_of("aep", "{explorer: " + explorer + "}"), {.seed = 1}).path;
  };
  EXPECT_EQ(path_with("{}"), path_with("{min_score: " + std::to_string(threshold) + "}"));
  EXPECT_NE(path_with("{}"), path_with("{min_score: 7.7}"));
  EXPECT_THROW(path_with("{min_score: -0.5}"), InputError);
}

// A corridor of 30 m with the start in its middle: one half is left far behind.
RunResult run_corridor(const std::string& method, const std::string& explorer) {
  const auto scenario =
      scenario_of(Rows(6, std::string(120, '.')),
                  "{resolution: 0.25, start: [15, 0.75], sensor: {type: ideal, range: 2}}");
  return run_method(scenario, method_of(method, "{explorer: " + explorer + "}"),
                    {.seed = 1, .tracing = Tracing::replay});
}

// The layers of this name, in the order in which they were reported.
std::vector<Path> history_of(const RunResult& run, std::string_view name) {
  std::vector<Path> history;
  for (const TraceFrame& frame : run.trace_log.frames) {
    if (const TraceLayer* layer = layer_named(frame.layers, name)) {
      history.push_back(layer->points);
    }
  }
  return history;
}

TEST(NextBestView, SeedsEachTreeWithTheRestOfTheLastBestBranch) {
  const RunResult run = run_corridor("rh-nbv", "{mop_up: false}");
  EXPECT_EQ(run.status, Status::target_reached);
  const std::vector<Path> branches = history_of(run, "branch");
  const std::vector<Path> trees = history_of(run, "views");
  ASSERT_GT(trees.size(), 20U);
  for (std::size_t i = 1; i < trees.size(); ++i) {
    const Path rest(branches[i - 1].begin() + 1, branches[i - 1].end());
    EXPECT_EQ(Path(trees[i].begin(), trees[i].begin() + std::ssize(rest)), rest) << i;
  }
}

TEST(NextBestView, CountsTheKeptBranchAmongItsNodes) {
  const std::string explorer = "{nodes: 40, max_nodes: 40, mop_up: false, count_kept: ";
  const std::vector<Path> trees = history_of(run_corridor("rh-nbv", explorer + "true}"), "views");
  ASSERT_GT(trees.size(), 5U);
  for (const Path& tree : trees) {
    EXPECT_EQ(tree.size(), 41U);
  }
  const std::vector<Path> larger = history_of(run_corridor("rh-nbv", explorer + "false}"), "views");
  EXPECT_GT(std::ranges::max(larger, {}, &Path::size).size(), 41U);
}

TEST(Aep, FollowsAKeptBranchWithoutGrowingOnlyWhenAskedTo) {
  for (const bool keeps : {false, true}) {
    const RunResult run = run_corridor(
        "aep", std::string("{min_score: 0.1, keep_branch: ") + (keeps ? "true}" : "false}"));
    EXPECT_EQ(run.status, Status::target_reached);
    const std::vector<Path> branches = history_of(run, "branch");
    const std::vector<Path> trees = history_of(run, "views");
    int bare = 0;
    for (std::size_t i = 1; i < trees.size(); ++i) {
      bare += trees[i] == Path(branches[i - 1].begin() + 1, branches[i - 1].end()) ? 1 : 0;
    }
    EXPECT_EQ(bare > 0, keeps);
  }
}

TEST(Replanning, TurnsToAFrontierThatAppearsOnTheWayOnlyWhenAskedTo) {
  for (const std::string type :
       {"frontier", "cost-utility, decay: 9", "distance-advantage, window: 1"}) {
    for (const bool replans : {false, true}) {
      Moment moment({"############",  //
                     "#..........?",  //
                     "############"},
                    {2.5, 1.5}, 30);
      const Point far{10.5, 1.5};
      ASSERT_EQ(moment.goal_of("{type: " + type + ", replan: " + (replans ? "true}" : "false}")),
                far);
      EXPECT_EQ(moment.goal_after_opening({0, 1}), (replans ? Point{0.5, 1.5} : far)) << type;
    }
  }
}

TEST(NextBestView, EndsInADeadEndThatItsTreeCannotLeaveUnlessItMopsUp) {
  const RunResult alone =
      run_corridor("rh-nbv", "{nodes: 8, max_nodes: 8, edge: 1, mop_up: false}");
  EXPECT_EQ(alone.status, Status::done);
  EXPECT_LT(alone.score.coverage, 0.7);
  EXPECT_EQ(run_corridor("rh-nbv", "{nodes: 8, max_nodes: 8, edge: 1}").status,
            Status::target_reached);
}

TEST(Aep, LeavesThatDeadEndForARememberedViewWhileItsTreeStaysLocal) {
  const std::string explorer =
      "{nodes: 8, max_nodes: 8, radius: 2, mop_up: false, min_remembered: ";
  EXPECT_LT(run_corridor("aep", explorer + "100}").score.coverage, 0.7);
  const RunResult run = run_corridor("aep", explorer + "0}");
  EXPECT_GT(run.score.coverage, 0.97);
  const std::vector<Path> trees = history_of(run, "views");
  ASSERT_GT(trees.size(), 10U);
  for (const Path& tree : trees) {
    // The last 8 are this move's samples; the nodes before them were carried over.
    for (const Point node : std::span(tree).last(8)) {
      EXPECT_LT(distance(tree.front(), node), 3);
    }
  }
}

TEST(InformativeTree, KeepsEveryNodeAndDrivesBackAlongThem) {
  const RunResult run = run_corridor("informative-tree", "{mop_up: false}");
  EXPECT_GT(run.score.coverage, 0.97);
  const std::vector<Path> trees = history_of(run, "views");
  for (std::size_t i = 1; i < trees.size(); ++i) {
    ASSERT_GE(trees[i].size(), trees[i - 1].size());
    EXPECT_TRUE(std::equal(trees[i - 1].begin(), trees[i - 1].end(), trees[i].begin())) << i;
  }
  double longest = 0;
  for (const Path& branch : history_of(run, "branch")) {
    longest = std::max(longest, length(branch));
  }
  EXPECT_GT(longest, 10);
}

TEST(TunedMethods, RunTheirBaselineWithOtherSettings) {
  const auto scenario =
      load_scenario(parse_yaml("{map: {generate: office, seed: 101, size: 96x64}, resolution: 0.2, "
                               "sensor: {type: ideal, range: 3}}",
                               {"test"}));
  for (const std::string name : {"frontier", "frontier-tour", "cost-utility", "distance-advantage",
                                 "rh-nbv", "aep", "informative-tree"}) {
    const Path plain = run_method(scenario, method_of(name), {.seed = 1}).path;
    const Method defaults =
        load_method(parse_yaml("{mapper: log-odds, explorer: " + name + "}", {"test"}));
    EXPECT_EQ(run_method(scenario, defaults, {.seed = 1}).path, plain) << name;
    const RunResult tuned = run_method(scenario, method_of(name + "-tuned"), {.seed = 1});
    EXPECT_EQ(tuned.status, Status::target_reached) << name;
    EXPECT_NE(tuned.path, plain) << name;
  }
}

class Baseline : public testing::TestWithParam<const char*> {};

// Three rooms of 4 m, with doors of 1 m.
Rows three_rooms() {
  Rows rows(40, std::string(122, '.'));
  for (int y = 0; y < 40; ++y) {
    rows[y][40] = y >= 4 && y < 14 ? '.' : '#';
    rows[y][81] = y >= 26 && y < 36 ? '.' : '#';
  }
  return rows;
}

TEST_P(Baseline, StopsByItselfWithAllSeenDespiteNoiseAndANarrowSensor) {
  for (const std::string view : {"6.2832", "1.2"}) {
    const auto scenario = scenario_of(
        three_rooms(),
        "{resolution: 0.1, start: [6, 2], robot: {radius: 0.15}, stop_at_target: false, "
        "sensor: {type: lidar, range: 2.5, field_of_view: " +
            view + "}}");
    const RunResult run = run_method(scenario, method_of(GetParam()), {.seed = 1});
    EXPECT_EQ(run.status, Status::done) << view << ' ' << run.reason;
    EXPECT_GT(run.score.coverage, 0.99) << view;
    EXPECT_EQ(run.contacts, 0U) << view;
    EXPECT_EQ(run_method(scenario, method_of(GetParam()), {.seed = 1}).path, run.path) << view;
  }
}

TEST_P(Baseline, EndsInAWorldWithNoRoomToMove) {
  const auto scenario = scenario_of(
      {"."}, "{resolution: 1, start: [0.5, 0.5], robot: {radius: 0.5}, stop_at_target: false}");
  const RunResult run = run_method(scenario, method_of(GetParam()), {});
  EXPECT_EQ(run.status, Status::done) << run.reason;
  EXPECT_EQ(run.contacts, 0U);
}

TEST_P(Baseline, MapsARealHouseWithoutTouchingAWall) {
  REQUIRE_DATA(data);
  const auto scenario = scenario_at(data / "ros/aws_house/map.yaml",
                                    "{start: [4.675, -1.975], robot: {radius: 0.15}, "
                                    "sensor: {type: lidar, range: 3.5}, coverage: 0.95}");
  const RunResult run = run_method(scenario, method_of(GetParam()), {.seed = 1});
  EXPECT_EQ(run.status, Status::target_reached) << run.reason;
  EXPECT_EQ(run.contacts, 0U);
}

INSTANTIATE_TEST_SUITE_P(Each, Baseline,
                         testing::Values("cost-utility", "distance-advantage", "rh-nbv", "aep",
                                         "informative-tree"),
                         [](const auto& method) {
                           std::string name = method.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace ippkit::test
