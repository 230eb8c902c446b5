#include "ippkit/toolbox/tours.hpp"

#include <algorithm>
#include <numeric>

namespace ippkit {

double order_cost(const CostMatrix& costs, const Order& order, bool closed) {
  double total = closed && order.size() > 1 ? costs(order.back(), order.front()) : 0;
  for (std::size_t i = 1; i < order.size(); ++i) {
    total += costs(order[i - 1], order[i]);
  }
  return total;
}

Order nearest_neighbour_order(const CostMatrix& costs) {
  Order order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  for (auto next = order.begin() + (order.empty() ? 0 : 1); next != order.end(); ++next) {
    const auto from_last = [&](std::size_t node) { return costs(*(next - 1), node); };
    std::iter_swap(next, std::ranges::min_element(next, order.end(), {}, from_last));
  }
  return order;
}

}  // namespace ippkit
