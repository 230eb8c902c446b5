// Iterated local search. Lin-Kernighan and or-opt moves lead to a local optimum; a kick, which is a
// random double bridge, leaves it; and the search descends again from the nodes that the kick
// touched. A longer tour is kept with the chance exp(-rise / T), where T falls linearly to 0 over
// the budget.

#include <algorithm>
#include <cmath>

#include "ippkit/roles/path_solver.hpp"
#include "ippkit/toolbox/tours.hpp"
#include "lin_kernighan/sample.hpp"
#include "lin_kernighan/search.hpp"

namespace ippkit {
namespace {

class LinKernighan final : public PathSolver {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("effort", effort_,
                   {.help = "Millions of search steps on 150 nodes or more; fewer nodes get fewer",
                    .min = 0,
                    .max = 1e5});
    parameters.add(
        "neighbours", neighbours_,
        {.help = "How many of its nearest nodes each node tries as a new neighbour in the tour",
         .min = 1,
         .max = 50});
  }

  Result<Order> solve(const PathSolverInput& input) override {
    Order order = nearest_neighbour_order(input.costs);
    if (order.size() < kFewestForKicks) {
      return best_of_all(input, order);
    }
    // Local search cannot reorder whole clusters, so the tour's outline is settled on a thin
    // sample of the nodes first, and the rest are worked in as the sample doubles.
    const Order spread = lk::spread_order(input.costs);
    const double share = std::min(static_cast<double>(order.size()) / kFullEffortNodes, 1.0);
    double budget = effort_ * 1e6 * share * share * share;
    int halvings = 0;
    while ((spread.size() >> (halvings + 1)) >= kFewestInSample) {
      ++halvings;
    }
    order = {0};
    for (; halvings >= 0; --halvings) {
      const CostMatrix costs = lk::sample_costs(input.costs, spread, spread.size() >> halvings);
      const double spent = halvings == 0 ? budget : budget * kSampleEffort;
      order = improve({costs, input.closed}, lk::insert_rest({costs, input.closed}, order), spent);
      budget -= spent;
    }
    for (std::size_t& node : order) {
      node = spread[node];
    }
    return order;
  }

 private:
  // Below this, every order is tried.
  static constexpr std::size_t kFewestForKicks = 6;
  // The thinnest sample, and the share of the budget left that each sample gets. More for the
  // samples settles the outline better, and leaves less for the detail.
  static constexpr std::size_t kFewestInSample = 80;
  static constexpr double kSampleEffort = 0.12;
  // Below this many nodes the budget falls with their cube, so that small problems are quick.
  static constexpr double kFullEffortNodes = 150;
  // In mean edges. A kick that lengthens the tour by about this much is kept at first. More leaves
  // deeper local optima, and spends more of the budget on poor tours.
  static constexpr double kFirstTemperature = 0.5;

  static Order best_of_all(const PathSolverInput& input, Order best) {
    Order order = best;
    std::ranges::sort(order);
    for (bool more = order.size() > 2; more;
         more = std::next_permutation(order.begin() + 1, order.end())) {
      if (order_cost(input.costs, order, input.closed) <
          order_cost(input.costs, best, input.closed)) {
        best = order;
      }
    }
    return best;
  }

  Order improve(const PathSolverInput& input, const Order& order, double budget) {
    const lk::Problem problem(input, neighbours_);
    double length = order_cost(input.costs, order, input.closed);
    lk::Search search(problem, problem.to_cycle(order), 1e-11 * std::abs(length));
    length -= search.descend();
    const double nodes = problem.size();
    const double first_temperature = kFirstTemperature * length / nodes;
    std::vector<int> best = search.cycle().nodes();
    double best_length = length;
    while (static_cast<double>(search.work()) < budget) {
      search.cycle().forget();
      const double kicked = search.kick(random());
      const double change = kicked - search.descend();
      const double temperature =
          first_temperature * (1 - static_cast<double>(search.work()) / budget);
      if (change > std::max(-temperature * std::log(1 - random().uniform()), 0.0)) {
        search.cycle().undo_to(0);
        continue;
      }
      length += change;
      if (length < best_length) {
        best_length = length;
        best = search.cycle().nodes();
      }
    }
    return problem.to_order(best);
  }

  double effort_ = 25;
  int neighbours_ = 5;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::LinKernighan, "lin-kernighan", "Or-opt and Lin-Kernighan moves, with kicks")
