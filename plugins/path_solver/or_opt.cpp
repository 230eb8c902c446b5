// Local search from the nearest-neighbour order. A 2-opt move reverses a segment, and an or-opt
// move puts a short one elsewhere, either way round. It takes each gain at once, while any is left.

#include <algorithm>

#include "ippkit/roles/path_solver.hpp"
#include "ippkit/toolbox/tours.hpp"

namespace ippkit {
namespace {

class OrOpt final : public PathSolver {
 public:
  void declare(Parameters& parameters) override {
    parameters.add(
        "segment", segment_,
        {.help = "The most consecutive nodes that one move carries elsewhere; 0 leaves only 2-opt",
         .min = 0,
         .max = 50});
  }

  Result<Order> solve(const PathSolverInput& input) override {
    costs_ = &input.costs;
    closed_ = input.closed;
    order_ = nearest_neighbour_order(input.costs);
    least_gain_ = 1e-12 * std::abs(order_cost(input.costs, order_, closed_));
    for (bool improved = true; improved;) {
      improved = reverse_segments();
      for (std::size_t size = 1; size <= static_cast<std::size_t>(segment_); ++size) {
        improved = move_segments(size) || improved;
      }
    }
    return order_;
  }

 private:
  // Between two places of the order, of which the second may be the one past its end.
  [[nodiscard]] double link(std::size_t a, std::size_t b) const {
    if (b < order_.size()) {
      return (*costs_)(order_[a], order_[b]);
    }
    return closed_ ? (*costs_)(order_[a], 0) : 0;
  }

  Order::iterator at(std::size_t place) {
    return order_.begin() + static_cast<std::ptrdiff_t>(place);
  }

  bool reverse_segments() {
    bool improved = false;
    for (std::size_t first = 1; first < order_.size(); ++first) {
      for (std::size_t last = first + 1; last < order_.size(); ++last) {
        const double before = link(first - 1, first) + link(last, last + 1);
        if (before - (link(first - 1, last) + link(first, last + 1)) > least_gain_) {
          std::reverse(at(first), at(last + 1));
          improved = true;
        }
      }
    }
    return improved;
  }

  bool move_segments(std::size_t size) {
    bool improved = false;
    for (std::size_t first = 1; first + size <= order_.size(); ++first) {
      improved = move_segment(first, first + size - 1) || improved;
    }
    return improved;
  }

  bool move_segment(std::size_t first, std::size_t last) {
    const double saved = link(first - 1, first) + link(last, last + 1) - link(first - 1, last + 1);
    for (std::size_t after = 0; after < order_.size(); ++after) {
      if (after + 1 >= first && after <= last) {
        continue;
      }
      const double forwards = link(after, first) + link(last, after + 1);
      const double backwards = link(after, last) + link(first, after + 1);
      if (saved + link(after, after + 1) - std::min(forwards, backwards) > least_gain_) {
        if (backwards < forwards) {
          std::reverse(at(first), at(last + 1));
        }
        if (after < first) {
          std::rotate(at(after + 1), at(first), at(last + 1));
        } else {
          std::rotate(at(first), at(last + 1), at(after + 1));
        }
        return true;
      }
    }
    return false;
  }

  int segment_ = 3;
  const CostMatrix* costs_ = nullptr;
  bool closed_ = false;
  double least_gain_ = 0;
  Order order_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::OrOpt, "or-opt",
              "Nearest neighbour, improved by 2-opt and by moving segments")
