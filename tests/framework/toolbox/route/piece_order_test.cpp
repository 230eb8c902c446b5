#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "ippkit/geometry.hpp"
#include "toolbox/route/piece_order.hpp"

namespace ippkit::test {
namespace {

TEST(PieceOrder, MatchesTheBestOfAllOrdersAndDirections) {
  using namespace covering;
  constexpr int kPieces = 6;
  Random random(6);
  const auto draw = [&](double most) { return static_cast<float>(random.uniform(0, most)); };
  for (int trial = 0; trial < 15; ++trial) {
    PieceProblem problem;
    Path ends;
    for (int end = 0; end < 2 * kPieces; ++end) {
      ends.push_back({draw(10), draw(10)});
      problem.delays.push_back(draw(1));
      if (end % 2 == 0) {
        problem.pieces.push_back({draw(4), draw(0.2)});
      }
    }
    for (const Point a : ends) {
      for (const Point b : ends) {
        problem.metres.push_back(static_cast<float>(distance(a, b)));
      }
    }
    std::vector<int> pieces(kPieces);
    std::iota(pieces.begin(), pieces.end(), 0);
    PieceOrder order(kPieces);
    double least = 1e9;
    do {
      for (unsigned turned = 0; turned < 1U << kPieces; turned += 2) {
        for (int i = 0; i < kPieces; ++i) {
          order[i] = 2 * pieces[i] + static_cast<int>((turned >> i) & 1U);
        }
        least = std::min(least, cost_of(problem, order));
      }
    } while (std::next_permutation(pieces.begin() + 1, pieces.end()));
    EXPECT_NEAR(cost_of(problem, improve_order(problem, order, 8000, 4, random)), least, 1e-4)
        << trial;
  }
}

}  // namespace
}  // namespace ippkit::test
