#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ippkit/roles/mapper.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "sim/simulation.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

TEST(LogOdds, PutsNoisyWallsWhereTheyAre) {
  Rows room(42, '#' + std::string(40, '.') + '#');
  room.front() = room.back() = std::string(42, '#');
  Simulation simulation(
      scenario_of(room,
                  "{resolution: 0.05, start: [1.03, 1.04], robot: {radius: 0}, "
                  "stop_at_target: false, sensor: {type: lidar, range: 3, noise: 0.01}}"),
      method_of("frontier"), 1);
  for (int step = 0; step < 10; ++step) {
    simulation.step({.heading = 0.1 * step});
  }
  const MapAccuracy accuracy = simulation.result().accuracy.value();
  EXPECT_GE(accuracy.known, 40U * 40 + 4 * 40);
  EXPECT_EQ(accuracy.false_free, 0U);
  EXPECT_EQ(accuracy.false_occupied, 0U);
}

TEST(RayCount, FollowsThePapersEquationWithACap) {
  const auto mapper = make<Mapper>("ray-count");
  Belief belief(Lattice{{}, 0.5}, mapper->prior());
  const Scan scan{{}, std::vector<Beam>(72)};
  const std::vector<CellEvidence> evidence{{{0, 0}, 72, 0}, {{1, 0}, 18, 2}, {{2, 0}, 1, 9}};
  for (int scans = 1; scans <= 5; ++scans) {
    belief.begin_update({{0, 0}, {4, 1}});
    mapper->update({scan, evidence, {.sensor = {.range = 2}}}, belief);
    EXPECT_EQ(belief.probability().at({0, 0}), 0);
    EXPECT_NEAR(belief.probability().at({1, 0}), std::max(0.0, 1 - scans * 18.0 / 72), 1e-6);
  }
  EXPECT_EQ(belief.probability().at({3, 0}), 1);
  EXPECT_EQ(belief.map().at({1, 0}), Occupancy::free);
  EXPECT_EQ(belief.map().at({2, 0}), Occupancy::occupied);
  EXPECT_EQ(belief.map().at({3, 0}), Occupancy::unknown);
}

TEST(RayCount, NoisyHitsMakeAWallOnceThereAreEnoughEvenIfTheyFallShort) {
  const auto mapper = make<Mapper>("ray-count");
  Belief belief(Lattice{}, mapper->prior());
  const Scan scan{{0.5, 0.5}, std::vector<Beam>(2, {{1, 0}, 1.45, true})};
  const std::vector<CellEvidence> evidence{{{0, 0}, 2, 0}, {{1, 0}, 0, 2}};
  for (const Occupancy expected : {Occupancy::unknown, Occupancy::unknown, Occupancy::occupied}) {
    belief.begin_update({{0, 0}, {4, 1}});
    mapper->update({scan, evidence, {.sensor = {.range = 2, .noise = 0.1}}}, belief);
    EXPECT_EQ(belief.map().at({1, 0}), Occupancy::free);
    EXPECT_EQ(belief.map().at({2, 0}), expected);
  }
}

// A square whose near side, of length s, is d away meets atan(s / 2d) / pi of a turn's rays.
TEST(RayCount, AFineMapAveragesToTheCoarseBeliefWithAnySensor) {
  for (const char* sensor :
       {"{type: lidar, range: 2, rays: 360, noise: 0}", "{type: ideal, range: 2}",
        "{type: lidar, range: 2, rays: 100, field_of_view: 1.5}"}) {
    const auto scenario =
        scenario_of(Rows(100, std::string(100, '.')),
                    std::string("{resolution: 0.05, start: [2.51, 2.51], sensor: ") + sensor + "}");
    const Simulation simulation(scenario, method_of("hipp"), 1);
    double sum = 0;
    for_each_cell_in({{15, -5}, {25, 5}}, [&](Cell cell) {
      sum += 1 - simulation.observation().belief.probability().at(cell);
    });
    EXPECT_NEAR(sum / 100 / (std::atan(0.25 / 0.74) / std::numbers::pi), 1, 0.15) << sensor;
  }
}

}  // namespace
}  // namespace ippkit::test
