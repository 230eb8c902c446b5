#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "explorer/lookahead/unseen_space.hpp"
#include "support/files.hpp"
#include "support/scanned.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

// What lookahead makes of a belief in which every unknown cell is free with one probability.
Grid<float> unseen_space_of(const Rows& rows, float chance) {
  Belief belief({});
  scan_into(belief, rows);
  Frontiers frontiers;
  frontiers.update(belief, {0.5, 1.5}, {.sensor = {.range = 20}});
  const Box box = grid_of(rows).box();
  const Grid<float> free({}, box, chance);
  return lookahead::unseen_space(frontiers, belief.map().occupied(), {free, 5, CellSet()}, box);
}

TEST(UnseenSpace, KeepsTheExpectedAreaWhateverIsOpen) {
  const Rows corridor{"##########", "..?????###", "##########"};
  for (const auto& [chance, open_cells] : {std::pair{0.3F, 1}, {0.8F, 2}, {0.9F, 3}}) {
    const Grid<float> space = unseen_space_of(corridor, chance);
    double area = 0;
    for (int x = 2; x < 10; ++x) {
      EXPECT_EQ((space[{x, 1}] > 0), x < 2 + open_cells) << chance << " at " << x;
      area += space[{x, 1}];
    }
    // Five cells, and the 0.15 square metres that a metre of frontier always stands for.
    EXPECT_NEAR(area, 5 * chance + 0.15, 1e-5) << chance;
  }
}

TEST(UnseenSpace, JoinsTwoFrontiersOnlyIfThePredictionIsSure) {
  const Rows gap{"#######", "..???..", "#######"};
  EXPECT_EQ((unseen_space_of(gap, 0.7F)[{3, 1}]), 0);
  EXPECT_GT((unseen_space_of(gap, 0.99F)[{3, 1}]), 0);
}

struct Totals {
  double metres = 0;
  double seconds = 0;
};

// Over small generated maps of seeds that no suite uses.
Totals totals(const std::string& method, std::string_view sensor,
              std::string_view settings = "{}") {
  Totals sum;
  for (const char* kind : {"dungeon", "office"}) {
    for (int seed = 501; seed <= 503; ++seed) {
      const auto scenario = load_scenario(parse_yaml(
          fmt::format(
              "{{map: {{generate: {}, seed: {}, size: 90x70}}, resolution: 0.2, sensor: {}}}", kind,
              seed, sensor),
          {"test"}));
      const Score score = run_method(scenario, method_of(method, settings), {.seed = 1}).score;
      sum.metres += score.distance_to_target.value();
      sum.seconds += score.time_to_target.value();
    }
  }
  return sum;
}

TEST(Lookahead, DrivesLessThanBothFrontierExplorersAtShortAndLongRange) {
  for (const char* sensor : {"{range: 4}", "{range: 20}"}) {
    EXPECT_LT(totals("lookahead", sensor).metres,
              std::min(totals("frontier", sensor).metres, totals("frontier-tour", sensor).metres))
        << sensor;
  }
}

TEST(Lookahead, IsQuickerThanFrontierWithANoisyCamera) {
  const char* camera = "{type: lidar, range: 6, field_of_view: 1.5708, rays: 90, noise: 0.02}";
  EXPECT_LT(totals("lookahead", camera).seconds, totals("frontier", camera).seconds);
}

TEST(Lookahead, ComesCloseToTheReferenceWhenItIsGivenTheMap) {
  const char* quick = "{reference: {lower_bound: false, chains: 1, iterations: 50}}";
  EXPECT_GT(totals("watchman", "{range: 4}", quick).metres /
                totals("lookahead-oracle", "{range: 4}").metres,
            0.95);
}

TEST(Lookahead, TakesTheShorterArmFirstWhenItIsGivenTheMap) {
  // From 12.5 m along a corridor of 41 m, with a range of 3 m: back to 3.5 m, then on to 37.5 m.
  const auto scenario =
      scenario_of({std::string(41, '.')}, "{start: [12.5, 0.5], coverage: 1, sensor: {range: 3}}");
  const RunResult run = run_method(scenario, method_of("lookahead-oracle"), {});
  EXPECT_NEAR(run.score.distance_to_target.value(), 9 + 34, 0.5);
}

TEST(Lookahead, FinishesWithEveryPredictorAndWithTheKeysOfTheFirstRelease) {
  const auto scenario = scenario_at(source_folder() / "scenarios/maps/faults/junction.yaml");
  for (const char* explorer :
       {"{predictor: none}", "{predictor: walls}", "{predictor: {type: oracle, depth: 1}}",
        "{depth: 0.75, price: 13, fade: 0.2, thrifty: false, horizon: 7, stride: 0.125, "
        "commitment: 0.15, iterations: 400, rivals: 1}"}) {
    const Method method = method_of("lookahead", fmt::format("{{explorer: {}}}", explorer));
    EXPECT_EQ(status_name(run_method(scenario, method, {}).status), "target_reached") << explorer;
  }
}

}  // namespace
}  // namespace ippkit::test
