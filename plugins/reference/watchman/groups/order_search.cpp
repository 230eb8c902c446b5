// Branch and bound on the order of the stages. For one sequence, dynamic programming finds the best
// site of each stage:
//
//     cost(site) = its charge + min over sites s of the stage before of (cost(s) + way(s, site)).
//
// That cost bounds every path which visits those stages in that order. The cheapest open sequence
// is branched first, so its cost is a bound whenever the search stops.

#include "order_search.hpp"

#include <algorithm>
#include <queue>

namespace ippkit::watchman {
namespace {

// The place and value of the least sum.
std::pair<std::size_t, int> least_sum(const std::vector<Length>& a, const std::vector<Length>& b) {
  std::pair<std::size_t, int> least{0, a[0] + b[0]};
  for (std::size_t i = 1; i < a.size(); ++i) {
    if (a[i] + b[i] < least.second) {
      least = {i, a[i] + b[i]};
    }
  }
  return least;
}

void add_to(std::vector<Length>& values, const std::vector<Length>& more) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = std::min(static_cast<Length>(values[i] + more[i]), kFar);
  }
}

Sequence with_stage(Sequence sequence, std::size_t place, int stage) {
  sequence.insert(sequence.begin() + static_cast<std::ptrdiff_t>(place), stage);
  return sequence;
}

}  // namespace

OrderSearch::OrderSearch(Legs& legs, const Stages& stages, std::vector<std::vector<Length>> charges)
    : legs_(&legs), stages_(&stages), charges_(std::move(charges)) {}

const std::vector<Length>& OrderSearch::costs_along(const Sequence& stages) {
  std::vector<Length>& costs = known_costs_[stages];
  legs_->add_work(300);
  if (costs.empty()) {
    costs = charges_[stages.back()];
    if (stages.size() > 1) {
      const Sequence before(stages.begin(), stages.end() - 1);
      add_to(costs, legs_->carry(*(*stages_)[before.back()], costs_along(before),
                                 *(*stages_)[stages.back()]));
    }
  }
  return costs;
}

const std::vector<Length>& OrderSearch::costs_onward(const Sequence& sequence, std::size_t place) {
  return costs_along({sequence.rbegin(), sequence.rend() - static_cast<std::ptrdiff_t>(place)});
}

std::vector<Length> OrderSearch::costs_through(const Sequence& sequence, std::size_t place) {
  std::vector<Length> costs =
      costs_along({sequence.begin(), sequence.begin() + static_cast<std::ptrdiff_t>(place) + 1});
  const std::vector<Length>& charges = charges_[sequence[place]];
  for (std::size_t i = 0; i < costs.size(); ++i) {
    costs[i] = static_cast<Length>(costs[i] - charges[i]);
  }
  add_to(costs, costs_onward(sequence, place));
  return costs;
}

Visits OrderSearch::visit(const Sequence& sequence) {
  Visits visits{sequence, {0}, costs_onward(sequence, 0)[0]};
  for (std::size_t place = 1; place < sequence.size(); ++place) {
    const auto legs = legs_->from_site(*(*stages_)[sequence[place - 1]], visits.sites.back(),
                                       *(*stages_)[sequence[place]]);
    visits.sites.push_back(least_sum(legs, costs_onward(sequence, place)).first);
  }
  return visits;
}

OrderSearch::Insertion OrderSearch::farthest_insertion(const Visits& visits) {
  const std::size_t count = visits.sequence.size();
  const auto from = [&](std::size_t place, int stage) {
    return legs_->from_site(*(*stages_)[visits.sequence[place]], visits.sites[place],
                            *(*stages_)[stage]);
  };
  std::vector<int> legs(count);
  for (std::size_t place = 1; place < count; ++place) {
    legs[place] = from(place - 1, visits.sequence[place])[visits.sites[place]];
  }
  Insertion farthest{.cost = -2 * kFar};
  for (int stage = 1; stage < std::ssize(*stages_); ++stage) {
    if (std::ranges::count(visits.sequence, stage) > 0) {
      continue;
    }
    std::vector<Length> after = from(count - 1, stage);
    Insertion cheapest{stage, count, least_sum(after, charges_[stage]).second};
    for (std::size_t place = count - 1; place > 0 && cheapest.cost > farthest.cost; --place) {
      std::vector<Length> before = from(place - 1, stage);
      add_to(after, charges_[stage]);
      if (const int cost = least_sum(before, after).second - legs[place]; cost < cheapest.cost) {
        cheapest = {stage, place, cost};
      }
      after = std::move(before);
    }
    farthest = cheapest.cost > farthest.cost ? cheapest : farthest;
  }
  return farthest;
}

Sequence OrderSearch::completed(Visits visits) {
  for (Insertion next; (next = farthest_insertion(visits)).stage != 0;) {
    visits = visit(with_stage(visits.sequence, next.place, next.stage));
  }
  return visits.sequence;
}

OrderSearch::Outcome OrderSearch::solve(std::size_t count, double work) {
  using Branch = std::pair<int, Sequence>;
  std::priority_queue<Branch, std::vector<Branch>, std::greater<>> open;
  open.push({0, {0}});
  Outcome outcome;
  const double end = legs_->work() + work;
  while (!open.empty() && outcome.ways.size() < count) {
    const auto [bound, sequence] = open.top();
    open.pop();
    Visits visits = visit(sequence);
    const Insertion next = farthest_insertion(visits);
    if (outcome.ways.empty()) {
      outcome.bound = bound;
      outcome.finished = next.cost <= 0;
    }
    if (legs_->work() > end) {
      if (outcome.ways.empty()) {
        outcome.ways.push_back(std::move(visits));
      }
      break;
    }
    if (next.cost <= 0) {
      outcome.ways.push_back(std::move(visits));
      continue;
    }
    for (std::size_t place = 1; place <= sequence.size(); ++place) {
      Sequence longer = with_stage(sequence, place, next.stage);
      const int cost = std::ranges::min(costs_through(longer, place));
      open.emplace(std::max(bound, cost), std::move(longer));
    }
  }
  return outcome;
}

}  // namespace ippkit::watchman
