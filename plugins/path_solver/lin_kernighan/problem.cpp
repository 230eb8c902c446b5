#include "problem.hpp"

#include <algorithm>

namespace ippkit::lk {
namespace {

// The neighbours listed for their direction. More find more moves, and slow each search for one.
constexpr int kMostDirections = 8;

std::vector<Neighbour> others_of(const CostMatrix& costs, int node) {
  std::vector<Neighbour> others;
  others.reserve(costs.size());
  for (int other = 0; other < static_cast<int>(costs.size()); ++other) {
    if (other != node) {
      others.push_back({other, costs(node, other)});
    }
  }
  return others;
}

constexpr auto kCheaper = [](const Neighbour& a, const Neighbour& b) {
  return a.cost != b.cost ? a.cost < b.cost : a.node < b.node;
};

}  // namespace

Problem::Problem(const PathSolverInput& input, int nearest)
    : costs_(input.costs),
      extra_(input.closed ? -1 : static_cast<int>(costs_.size())),
      neighbours_(costs_.size() + (input.closed ? 0 : 1)) {
  for (int node = 0; node < static_cast<int>(costs_.size()); ++node) {
    join_nearest(node, nearest);
    join_all_round(node);
    if (extra_ >= 0) {
      join(node, extra_);
    }
  }
  for (auto& list : neighbours_) {
    std::ranges::sort(list, kCheaper);
  }
}

void Problem::join(int a, int b) {
  if (std::ranges::count(neighbours_[a], b, &Neighbour::node) == 0) {
    neighbours_[a].push_back({b, cost(a, b)});
  }
}

void Problem::join_nearest(int node, int count) {
  std::vector<Neighbour> others = others_of(costs_, node);
  const auto end = others.begin() + std::min<std::ptrdiff_t>(count, std::ssize(others));
  std::ranges::partial_sort(others, end, kCheaper);
  for (auto other = others.begin(); other != end; ++other) {
    join(node, other->node);
  }
}

// The nearest nodes of one in a cluster all lie in that cluster. So it also lists the nearest in
// each direction: those with no listed node inside the circle on the edge to them.
void Problem::join_all_round(int node) {
  std::vector<Neighbour> others = others_of(costs_, node);
  std::erase_if(others, [](const Neighbour& other) { return other.cost == 0; });
  for (int i = 0; i < kMostDirections && !others.empty(); ++i) {
    const Neighbour listed = *std::ranges::min_element(others, kCheaper);
    join(node, listed.node);
    std::erase_if(others, [&](const Neighbour& other) {
      const double onward = costs_(listed.node, other.node);
      return other.node == listed.node ||
             listed.cost * listed.cost + onward * onward <= other.cost * other.cost;
    });
  }
}

std::vector<int> Problem::to_cycle(const Order& order) const {
  std::vector<int> cycle(order.begin(), order.end());
  if (extra_ >= 0) {
    cycle.push_back(extra_);
  }
  return cycle;
}

Order Problem::to_order(std::vector<int> cycle) const {
  std::ranges::rotate(cycle, std::ranges::find(cycle, 0));
  if (cycle[1] == extra_) {
    std::reverse(cycle.begin() + 1, cycle.end());
  }
  std::erase(cycle, extra_);
  return {cycle.begin(), cycle.end()};
}

}  // namespace ippkit::lk
