#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <numbers>

#include "ippkit/roles/gain.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "sim/simulation.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

constexpr double kPi = std::numbers::pi;

void paint(Belief& belief, Box box, Occupancy occupancy, double probability) {
  belief.begin_update(box);
  for_each_cell_in(
      box, [&](Cell cell) { belief.set(cell, occupancy, static_cast<float>(probability)); });
}

std::optional<double> gain_at(GainEstimator& gain, const Belief& belief, Point place,
                              SensorSpec sensor, Point robot = {}) {
  return gain.estimate({belief, {robot}, {.sensor = sensor}, {&place, 1}}).front();
}

TEST(ShannonEntropy, IsEntropyLessDistanceOverTheKernel) {
  Belief belief(Lattice{{}, 0.5}, 1);
  paint(belief, {{0, 0}, {9, 9}}, Occupancy::free, 0);
  paint(belief, Box::of({4, 4}), Occupancy::free, 0.5);
  paint(belief, Box::of({5, 4}), Occupancy::free, 0.25);
  paint(belief, Box::of({4, 5}), Occupancy::occupied, 0.5);
  const Point place{2.25, 2.25};
  const double bits = 1 + (2 - 0.75 * std::log2(3));
  const double penalty = 0.1 * (4 + 4 * std::numbers::sqrt2);
  const auto gain = make<GainEstimator>("shannon-entropy");
  const auto literal = make<GainEstimator>("{type: shannon-entropy, literal: true}");
  EXPECT_NEAR(*gain_at(*gain, belief, place, {2}, place), bits - penalty, 1e-6);
  EXPECT_NEAR(*gain_at(*literal, belief, place, {2}, place), bits + 1 - penalty, 1e-6);

  paint(belief, Box::of({4, 4}), Occupancy::free, 0);
  EXPECT_FALSE(gain_at(*gain, belief, place, {2}, place));
  EXPECT_NEAR(*gain_at(*literal, belief, place, {2}, place), bits - penalty, 1e-6);

  EXPECT_PRED2(has, refusal([] { make<GainEstimator>("{type: shannon-entropy, kernel: 2}"); }),
               "odd");
}

TEST(ShannonEntropy, FindsTheFrontierWhereUnknownCellsHaveTheEntropy) {
  Belief belief(Lattice{{}, 0.5}, 0.5);
  paint(belief, {{0, 0}, {9, 9}}, Occupancy::free, 0);
  const auto gain = make<GainEstimator>("{type: shannon-entropy, distance_penalty: 0}");
  EXPECT_EQ(gain_at(*gain, belief, {0.25, 2.25}, {2}), 3);
  EXPECT_FALSE(gain_at(*gain, belief, {2.25, 2.25}, {2}));
}

TEST(UnknownArea, IsTheCircularSegmentBeyondAFrontierUntilAWallHidesIt) {
  Belief belief(Lattice{{}, 0.1});
  paint(belief, {{-40, -40}, {10, 40}}, Occupancy::free, 0);
  const auto plain = make<GainEstimator>("{type: unknown-area, rays: 720, distance_penalty: 0}");
  const auto discounted =
      make<GainEstimator>("{type: unknown-area, rays: 720, distance_penalty: 0.5}");
  const Point place{0.05, 0.05};
  const double segment = 4 * std::acos(0.95 / 2) - 0.95 * std::sqrt(4 - 0.95 * 0.95);
  EXPECT_NEAR(*gain_at(*plain, belief, place, {2}, {9, 9}), segment, 0.002);
  EXPECT_NEAR(*gain_at(*discounted, belief, place, {2}, {0.05, 2.05}), segment / std::numbers::e,
              0.002);
  paint(belief, {{10, -40}, {11, 40}}, Occupancy::occupied, 1);
  EXPECT_FALSE(gain_at(*plain, belief, place, {2}));
}

TEST(UnknownArea, DoesNotLookBetweenWallsThatMeetAtACorner) {
  Belief belief(Lattice{{}, 1});
  paint(belief, Box::of({0, 0}), Occupancy::free, 0);
  for (const Cell wall : {Cell{1, 0}, Cell{0, 1}, Cell{-1, 0}, Cell{0, -1}}) {
    paint(belief, Box::of(wall), Occupancy::occupied, 1);
  }
  EXPECT_FALSE(
      gain_at(*make<GainEstimator>("{type: unknown-area, rays: 8}"), belief, {0.5, 0.5}, {4}));
}

TEST(Gains, CachedAnswersEqualFreshOnesThroughoutARun) {
  Random random(5);
  const auto scenario = scenario_of(random_rows(random, 50, 50, 0.05),
                                    "{resolution: 0.25, sensor: {type: lidar, range: 2}}");
  for (const char* type : {"shannon-entropy", "unknown-area", "mutual-information", "csqmi"}) {
    Simulation simulation(scenario, method_of("hipp"), 1);
    const auto cached = make<GainEstimator>(type);
    Path places;
    for (int i = 0; i < 60; ++i) {
      places.push_back({random.uniform(-1, 13), random.uniform(-1, 13)});
    }
    for (int step = 0; step < 25 && simulation.step(); ++step) {
      const ExplorerInput seen = simulation.observation();
      const GainInput input{seen.belief, seen.pose, seen.robot, places};
      ASSERT_EQ(cached->estimate(input), make<GainEstimator>(type)->estimate(input)) << type;
    }
  }
}

// One beam along the x axis from the middle of cell 0, with every map and reading enumerated.
class SingleBeam : public testing::Test {
 protected:
  static constexpr double kCell = 0.1;
  static constexpr double kRange = 0.74;
  static constexpr double kStride = 2e-4;
  static constexpr int kCells = 8;
  static constexpr std::array<double, kCells> kOccupied{0, 0.125, 0.375, 0, 0.5, 0.5, 0.75, 0.5};

  static double estimate(const std::string& type, double noise) {
    Belief belief(Lattice{{}, kCell});
    for (int x = 0; x < kCells; ++x) {
      const double p = kOccupied[x];
      paint(belief, Box::of({x, 0}),
            p == 0.5 ? Occupancy::unknown : (p < 0.5 ? Occupancy::free : Occupancy::occupied), p);
    }
    const auto gain = make<GainEstimator>(
        "{type: " + type + ", rays: 1, certainty: 0, min_noise: 0.001, distance_penalty: 0}");
    return gain_at(*gain, belief, {0.05, 0.05}, {.range = kRange, .noise = noise}).value();
  }
  static double enters(int cell) { return (cell - 0.5) * kCell; }
  static double leaves(int cell) { return std::min((cell + 0.5) * kCell, kRange); }
  static double chance_of(unsigned map) {
    double chance = 1;
    for (int x = 0; x < kCells; ++x) {
      chance *= (map >> x & 1U) != 0 ? kOccupied[x] : 1 - kOccupied[x];
    }
    return chance;
  }
  static double density(double reading, unsigned map, double noise) {
    const int first = std::countr_zero(map);
    const double sigmas =
        (reading - (map == 0 ? kRange : (enters(first) + leaves(first)) / 2)) / noise;
    return std::exp(-sigmas * sigmas / 2) / (noise * std::sqrt(2 * kPi));
  }
  template <class Visit>
  static void for_each_reading(Visit visit) {
    for (int i = -5000; i < 10000; ++i) {
      visit((i + 0.5) * kStride);
    }
  }
  static std::vector<unsigned> possible_maps() {
    std::vector<unsigned> maps;
    for (unsigned map = 0; map < 1U << kCells; ++map) {
      if (chance_of(map) > 0) {
        maps.push_back(map);
      }
    }
    return maps;
  }
};

TEST_F(SingleBeam, MutualInformationEqualsTheIntegral) {
  const auto divergence = [](double prior, double odds_factor) {
    const double odds = prior / (1 - prior) * odds_factor;
    const double after = odds / (1 + odds);
    return prior == 0 ? 0
                      : after * std::log2(after / prior) +
                            (1 - after) * std::log2((1 - after) / (1 - prior));
  };
  const auto learnt = [&](double reading) {
    double bits = 0;
    for (int x = 0; x < kCells && reading >= enters(x); ++x) {
      bits += divergence(kOccupied[x], reading < leaves(x) ? 1.5 : 1 / 1.5);
    }
    return bits;
  };
  const std::vector<unsigned> maps = possible_maps();
  for (const double noise : {0.01, 0.12}) {
    double bits = chance_of(0) * learnt(kRange);  // With no echo there is no noise.
    for_each_reading([&](double reading) {
      double chance = 0;
      for (const unsigned map : std::span(maps).subspan(1)) {
        chance += chance_of(map) * density(reading, map, noise) * kStride;
      }
      bits += chance * learnt(reading);
    });
    EXPECT_NEAR(estimate("mutual-information", noise), bits, 1e-5 * bits) << noise;
  }
}

TEST_F(SingleBeam, CsqmiEqualsTheIntegral) {
  const std::vector<unsigned> maps = possible_maps();
  for (const double noise : {0.01, 0.12}) {
    double joint_norm = 0;
    double product_norm = 0;
    double inner_product = 0;
    for_each_reading([&](double reading) {
      double marginal = 0;
      for (const unsigned map : maps) {
        marginal += chance_of(map) * density(reading, map, noise);
      }
      for (const unsigned map : maps) {
        const double joint = chance_of(map) * density(reading, map, noise);
        const double product = chance_of(map) * marginal;
        joint_norm += joint * joint;
        product_norm += product * product;
        inner_product += joint * product;
      }
    });
    const double bits = -std::log2(inner_product * inner_product / (joint_norm * product_norm));
    EXPECT_NEAR(estimate("csqmi", noise), bits, 1e-4 * bits) << noise;
  }
}

}  // namespace
}  // namespace ippkit::test
