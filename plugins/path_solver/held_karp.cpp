// Dynamic programming over subsets. The cheapest way on from node i through the set S costs
//
//     rest(S, i) = min over j in S of  cost(i, j) + rest(S without j, j).
//
// For n nodes that takes n^2 2^n steps, and n 2^n numbers.

#include <bit>
#include <limits>
#include <string>

#include "ippkit/roles/path_solver.hpp"

namespace ippkit {
namespace {

// The table for 21 nodes takes 168 MB, and each further node doubles it.
constexpr std::size_t kMostNodes = 21;

class HeldKarp final : public PathSolver {
 public:
  Result<Order> solve(const PathSolverInput& input) override {
    const CostMatrix& costs = input.costs;
    if (costs.size() > kMostNodes) {
      return Failure{Failure::Kind::too_large,
                     "held-karp holds at most " + std::to_string(kMostNodes) +
                         " nodes, and was given " + std::to_string(costs.size())};
    }
    Order order(costs.size(), 0);
    if (costs.size() < 2) {
      return order;
    }
    // Bit i of a set stands for node i + 1.
    others_ = costs.size() - 1;
    const std::size_t all = (std::size_t{1} << others_) - 1;
    rest_.assign((all + 1) * others_, 0);
    for (std::size_t left = 0; left < all; ++left) {
      for (std::size_t here = 0; here < others_; ++here) {
        if (((left >> here) & 1U) == 0) {
          rest_[left * others_ + here] = left != 0      ? best_step(costs, here + 1, left).cost
                                         : input.closed ? costs(here + 1, 0)
                                                        : 0;
        }
      }
    }
    std::size_t left = all;
    for (std::size_t i = 1; i < order.size(); ++i) {
      order[i] = best_step(costs, order[i - 1], left).node;
      left ^= std::size_t{1} << (order[i] - 1);
    }
    return order;
  }

 private:
  struct Step {
    double cost = std::numeric_limits<double>::infinity();
    std::size_t node = 0;
  };

  [[nodiscard]] Step best_step(const CostMatrix& costs, std::size_t from, std::size_t left) const {
    Step best;
    for (std::size_t bits = left; bits != 0; bits &= bits - 1) {
      const auto next = static_cast<std::size_t>(std::countr_zero(bits));
      const double cost =
          costs(from, next + 1) + rest_[(left ^ (std::size_t{1} << next)) * others_ + next];
      if (cost < best.cost || best.node == 0) {
        best = {cost, next + 1};
      }
    }
    return best;
  }

  std::size_t others_ = 0;
  std::vector<double> rest_;  // The cheapest way on from a node through a set of nodes left.
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::HeldKarp, "held-karp",
              "The best order, by dynamic programming; up to 21 nodes")
