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

}  // namespace
}  // namespace ippkit::covering
