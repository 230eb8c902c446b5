#include "toolbox/route/annealing.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace ippkit::covering {
namespace {

TEST(Annealer, AcceptsARiseWithTheMetropolisChanceAsItCools) {
  constexpr int kDraws = 20000;
  Random random(1);
  Annealer annealer({.hot = 4, .ratio = 1.0 / 16, .stages = 4});
  for (const double temperature : {4.0, 2.0, 1.0, 0.5}) {
    ASSERT_TRUE(annealer.next_stage());
    double accepted = 0;
    for (int draw = 0; draw < kDraws; ++draw) {
      accepted += annealer.draw_max_rise(random) > 1 ? 1 : 0;
    }
    EXPECT_NEAR(accepted / kDraws, std::exp(-1 / temperature), 0.015);
  }
  EXPECT_EQ(annealer.due(1000), 1000);
  EXPECT_FALSE(annealer.next_stage());
}

TEST(Annealer, DrawsEachKindOfMoveByItsShare) {
  constexpr int kDraws = 20000;
  constexpr std::array<MoveShare<int>, 4> kMix{{{2, 70}, {0, 0}, {3, 29}, {1, 1}}};
  Random random(1);
  std::array<double, 4> counts{};
  for (int draw = 0; draw < kDraws; ++draw) {
    ++counts.at(draw_move(kMix, random));
  }
  for (const auto [move, percent] : kMix) {
    EXPECT_NEAR(100 * counts.at(move) / kDraws, percent, 0.4 * std::sqrt(percent));
  }
}

}  // namespace
}  // namespace ippkit::covering
