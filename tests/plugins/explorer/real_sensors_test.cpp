// Every explorer with the sensors that people mount.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <numbers>

#include "method_test_name.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

// Three rooms of 3 m by 3 m, joined by doors of 0.9 m at opposite ends. A cell is 0.1 m.
Rows three_rooms() {
  Rows rows(30, std::string(92, '.'));
  for (std::size_t y = 0; y < rows.size(); ++y) {
    rows[y][30] = y >= 3 && y < 12 ? '.' : '#';
    rows[y][61] = y >= 18 && y < 27 ? '.' : '#';
  }
  return rows;
}

// The settings of one scenario for each ray count. The other values are dealt out from shuffled
// packs, so that each of them occurs.
std::vector<std::string> sensor_grid(Random& random) {
  constexpr std::array kRays{8, 16, 24, 60, 360, 1080};
  const auto pack = [&](std::array<double, kRays.size()> values) {
    for (std::size_t i = values.size(); i > 1; --i) {
      std::swap(values[i - 1], values[random.below(i)]);
    }
    return values;
  };
  const auto degrees = pack({60, 90, 180, 270, 360, 360});
  const auto min_range = pack({0, 0, 0.12, 0.12, 0.3, 0.45});
  const auto noise = pack({0, 0, 0.01, 0.01, 0.02, 0.03});
  const auto radius = pack({0, 0.1, 0.15, 0.2, 0.3, 0.3});
  std::vector<std::string> grid;
  grid.reserve(kRays.size());
  for (std::size_t i = 0; i < kRays.size(); ++i) {
    grid.push_back(fmt::format(
        "{{resolution: 0.1, start: [1.55, 1.05], coverage: 0.95, robot: {{radius: {}}}, sensor: "
        "{{type: lidar, range: 3.5, rays: {}, field_of_view: {}, min_range: {}, noise: {}}}}}",
        radius[i], kRays[i], degrees[i] * std::numbers::pi / 180, min_range[i], noise[i]));
  }
  return grid;
}

class RealSensors : public testing::TestWithParam<std::string> {};

TEST_P(RealSensors, ReachesTheTargetOnASeededGridOfSensorsAndRadii) {
  Random random(GetParam().size());
  for (const std::string& settings : sensor_grid(random)) {
    const RunResult run =
        run_method(scenario_of(three_rooms(), settings), method_of(GetParam()), {.seed = 1});
    EXPECT_EQ(status_name(run.status), "target_reached") << settings;
    EXPECT_EQ(run.score.collisions, 0U) << settings;
  }
}

TEST_P(RealSensors, AWideRobotWithFewRaysGetsThroughDoors) {
  for (const int rays : {8, 16}) {
    const auto scenario = scenario_at(
        source_folder() / "tests/fixtures/faults/doors80.yaml",
        fmt::format("{{start: [2, 2], coverage: 0.95, robot: {{radius: 0.3}}, sensor: {{type: "
                    "lidar, range: 3.5, rays: {}}}}}",
                    rays));
    EXPECT_EQ(status_name(run_method(scenario, method_of(GetParam()), {}).status), "target_reached")
        << rays;
  }
}

TEST_P(RealSensors, FillsItsMapWhenTheTargetCountsThat) {
  const auto scenario = scenario_of(three_rooms(),
                                    "{resolution: 0.1, coverage: 0.98, coverage_of: map, "
                                    "sensor: {type: lidar, range: 3.5, rays: 16}}");
  EXPECT_GE(run_method(scenario, method_of(GetParam()), {}).score.mapped_share, 0.98);
}

TEST(NoisyCamera, LooksAgainAtADoorThatNoiseWalledUp) {
  // A corridor, and behind its wall a room with a door of one cell.
  Rows rows(14, std::string(60, '.'));
  rows[9] = std::string(60, '#');
  rows[9][35] = '.';
  const auto scenario =
      scenario_of(rows,
                  "{resolution: 0.2, start: [0.3, 0.5], sensor: {type: lidar, range: 10, rays: 90, "
                  "field_of_view: 1.5708, noise: 0.02}}");
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    EXPECT_EQ(status_name(run_method(scenario, method_of("frontier"), {.seed = seed}).status),
              "target_reached")
        << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Explorers, RealSensors,
                         testing::Values("frontier", "frontier-tour", "cost-utility",
                                         "distance-advantage", "rh-nbv", "aep", "informative-tree",
                                         "lookahead", "hipp"),
                         method_test_name);

}  // namespace
}  // namespace ippkit::test
