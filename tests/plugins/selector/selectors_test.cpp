#include <gtest/gtest.h>

#include <set>

#include "ippkit/roles/selector.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

using Picks = std::vector<std::size_t>;

Picks pick(Selector& selector, const std::vector<double>& gains) {
  const Path places(gains.size());
  return selector.select({places, gains, {}});
}

TEST(Selectors, PickTheBestFirstAndCopeWithFewPlaces) {
  for (const char* yaml :
       {"{type: top-k, count: 3}", "{type: epsilon-greedy, count: 3, epsilon: 0}"}) {
    const auto selector = make<Selector>(yaml);
    EXPECT_EQ(pick(*selector, {-1, 5, 2, 5, -7, 3}), (Picks{1, 3, 5})) << yaml;
    EXPECT_EQ(pick(*selector, {-3, -2}), (Picks{1, 0})) << yaml;
    EXPECT_EQ(pick(*selector, {}), Picks{}) << yaml;
  }
}

TEST(Selectors, EpsilonIsTheShareOfRandomPicks) {
  const auto selector = make<Selector>("{type: epsilon-greedy, count: 3, epsilon: 0.4}");
  int best_first = 0;
  for (int draw = 0; draw < 5000; ++draw) {
    const Picks picks = pick(*selector, {1, 2, 9, 4});
    ASSERT_EQ(std::set(picks.begin(), picks.end()).size(), 3U);
    best_first += picks[0] == 2 ? 1 : 0;
  }
  EXPECT_NEAR(best_first / 5000.0, 0.6 + 0.4 / 4, 0.02);
}

}  // namespace
}  // namespace ippkit::test
