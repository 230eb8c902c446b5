#pragma once

#include "order_search.hpp"

namespace ippkit::watchman {

/// What the two halves of the group bound share: choosing groups, and proving a length from them.
class GroupProblem {
 public:
  /// `world` must outlive it. `known_length` is that of any covering route, and sets the scale.
  GroupProblem(const KnownWorld& known_world, double known_length);
  GroupProblem(const GroupProblem&) = delete;
  GroupProblem& operator=(const GroupProblem&) = delete;

  /// For each stage and rank, how many of the group's cells before that rank are charged to it. A
  /// cell in several groups is charged once, to the one that lists it earliest.
  [[nodiscard]] std::vector<std::vector<int>> charged_cells(const Stages& stages) const;
  /// A search in which each cell missed costs `price` metres.
  OrderSearch search(const Stages& stages, double price);
  /// The length that follows from a cost in such a search.
  [[nodiscard]] double metres(int cost, double price) const {
    return cost * geodesics.unit() - price * static_cast<double>(may_miss);
  }
  [[nodiscard]] bool has_spent(double share) const { return legs.work() >= share * budget; }

  const KnownWorld& world;
  std::size_t may_miss;
  CellSet floor;
  Geodesics geodesics;
  Legs legs;
  double most_price;      ///< Higher ones would push costs past kFar.
  int sample_side = 1;    ///< Cells between the sites of an estimate.
  double least_side = 1;  ///< Sites of this many cells or fewer are not split.
  double budget = 0;      ///< For Legs::work.
};

struct Choice {
  Stages stages;      ///< In the order in which they were added.
  Sequence sequence;  ///< Of all stages; likely the cheapest.
  double price = 0;
};

/// Any choice gives a sound bound. This looks for one that gives a high bound, with about half of
/// the budget.
Choice choose_groups(GroupProblem& problem);

/// Replaces the sampled sites by ones that hold every viewpoint, and returns the bound.
double prove(GroupProblem& problem, Choice choice);

}  // namespace ippkit::watchman
