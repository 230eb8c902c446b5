// A chain drops an edge t1-t2, which leaves a path. It adds t2-t3 and drops t3-t4, which is a 2-opt
// exchange, and goes on from t4 for as long as the edges dropped outweigh those added. The best
// tour that closing the path gave on the way is kept. Only nodes whose edges changed are awake, and
// start a chain.

#include "search.hpp"

#include <algorithm>
#include <array>

namespace ippkit::lk {
namespace {

// How many ways on are tried at the first levels of a chain; below them, one. A wider or deeper
// search finds better local optima, and leaves time for fewer kicks.
constexpr std::array<std::size_t, 2> kBreadth{4, 2};
constexpr std::size_t kDeepest = 12;
// A kick's cuts lie up to this many steps between neighbours apart. A wider kick changes more, and
// takes longer to mend.
constexpr int kLongestWalk = 30;
// The share of kicks that cut long edges, which change the tour's outline and not its detail.
constexpr double kLongEdgeKicks = 0.15;
// In such a kick, the chance that each further cut is at a long edge too, and not near another cut.
constexpr double kFurtherLongEdge = 0.6;
// A long edge is the longest of a random number of draws, up to one for this many nodes. More draws
// keep more strictly to the longest edges, and vary the kicks less.
constexpr int kNodesPerDraw = 8;

}  // namespace

Search::Search(const Problem& problem, std::vector<int> cycle, double least_gain)
    : problem_(problem),
      cycle_(std::move(cycle)),
      least_gain_(least_gain),
      is_awake_(problem.size()) {
  for (const int node : cycle_.nodes()) {
    wake(node);
  }
}

void Search::wake(int node) {
  if (is_awake_[node] == 0) {
    is_awake_[node] = 1;
    awake_.push_back(node);
  }
}

double Search::descend() {
  double saved = 0;
  while (!awake_.empty()) {
    const int t1 = awake_.front();
    awake_.pop_front();
    is_awake_[t1] = 0;
    for (const int t2 : {cycle_.next(t1, true), cycle_.next(t1, false)}) {
      if (const double gain = improve_from(t1, t2); gain > 0) {
        saved += gain;
        wake(t1);
        break;
      }
    }
  }
  return saved;
}

double Search::improve_from(int t1, int t2) {
  if (problem_.is_tied(t1, t2)) {
    return 0;
  }
  if (const double gain = or_move(t1, t2); gain > 0) {
    return gain;
  }
  const std::size_t before = cycle_.exchanges();
  best_gain_ = least_gain_;
  chain_.clear();
  best_chain_.clear();
  deepen(t1, t2, problem_.cost(t1, t2));
  cycle_.undo_to(before + best_chain_.size());
  for (const Link& link : best_chain_) {
    wake(link.t2);
    wake(link.t3);
    wake(link.t4);
  }
  return best_chain_.empty() ? 0 : best_gain_;
}

// Moves a segment of any length elsewhere, which a chain of 2-opt exchanges cannot begin with.
double Search::or_move(int t1, int t2) {
  const bool forwards = cycle_.next(t1) == t2;
  for (const auto [t3, cost_23] : problem_.neighbours(t2)) {
    const double first_gain = problem_.cost(t1, t2) - cost_23;
    if (first_gain <= 0) {
      break;
    }
    const int t4 = cycle_.next(t3, forwards);
    if (t3 == t1 || t4 == t1 || problem_.is_tied(t3, t4)) {
      continue;
    }
    ++steps_;
    const double open_gain = first_gain + problem_.cost(t3, t4);
    for (const auto [t5, cost_45] : problem_.neighbours(t4)) {
      if (cost_45 >= open_gain) {
        break;
      }
      if (t5 == t3 || !cycle_.between(t2, t5, t3, forwards)) {
        continue;
      }
      for (const bool onwards : {true, false}) {
        const int t6 = cycle_.next(t5, onwards == forwards);
        const double gain = open_gain - cost_45 + problem_.cost(t5, t6) - problem_.cost(t6, t1);
        if (t6 == t1 || gain <= least_gain_ || problem_.is_tied(t5, t6)) {
          continue;
        }
        if (onwards) {
          cycle_.exchange(t1, t2, t3, t4);
          cycle_.exchange(t1, t3, t6, t5);
          cycle_.exchange(t3, t5, t2, t4);
        } else {
          cycle_.exchange(t1, t2, t6, t5);
          cycle_.exchange(t2, t5, t3, t4);
        }
        for (const int node : {t2, t3, t4, t5, t6}) {
          wake(node);
        }
        return gain;
      }
    }
  }
  return 0;
}

bool Search::was_added(int a, int b) const {
  return std::ranges::any_of(chain_, [&](const Link& link) {
    return (link.t2 == a && link.t3 == b) || (link.t2 == b && link.t3 == a);
  });
}

// `gain` is what the chain has saved with the edge t1-t2 left out.
void Search::deepen(int t1, int t2, double gain) {
  struct Option {
    double gain = 0;
    int t3 = 0;
    int t4 = 0;
  };
  ++steps_;
  const bool forwards = cycle_.next(t1) == t2;
  const std::size_t breadth = chain_.size() < kBreadth.size() ? kBreadth.at(chain_.size()) : 1;
  std::array<Option, kBreadth[0] + 1> options{};
  std::size_t count = 0;
  for (const auto [t3, cost_23] : problem_.neighbours(t2)) {
    if (gain - cost_23 <= best_gain_) {
      break;
    }
    const int t4 = cycle_.next(t3, !forwards);
    if (t3 == t1 || t4 == t2 || problem_.is_tied(t3, t4) || was_added(t3, t4)) {
      continue;
    }
    const Option option{gain - cost_23 + problem_.cost(t3, t4), t3, t4};
    std::size_t place = count;
    for (; place > 0 && options[place - 1].gain < option.gain; --place) {
      options[place] = options[place - 1];
    }
    options[place] = option;
    count = std::min(count + 1, breadth);
  }

  for (std::size_t i = 0; i < count; ++i) {
    const auto [open_gain, t3, t4] = options[i];
    const double closed_gain = open_gain - problem_.cost(t4, t1);
    const auto& onward = problem_.neighbours(t4);
    const bool goes_on = chain_.size() + 1 < kDeepest && !onward.empty() &&
                         open_gain - onward.front().cost > best_gain_;
    if (closed_gain <= best_gain_ && !goes_on) {
      continue;
    }
    cycle_.exchange(t1, t2, t4, t3);
    chain_.push_back({t2, t3, t4});
    if (closed_gain > best_gain_) {
      best_gain_ = closed_gain;
      best_chain_ = chain_;
    }
    if (goes_on) {
      deepen(t1, t4, open_gain);
    }
    if (!best_chain_.empty()) {
      return;
    }
    chain_.pop_back();
    cycle_.undo_to(cycle_.exchanges() - 1);
  }
}

// The few long edges between clusters decide much of the length, and chance rarely picks them.
int Search::long_edge(Random& random) const {
  int longest = random.between(0, cycle_.size() - 1);
  for (int draws = random.between(1, std::max(cycle_.size() / kNodesPerDraw, 1)); draws > 0;
       --draws) {
    const int node = random.between(0, cycle_.size() - 1);
    if (problem_.cost(node, cycle_.next(node)) > problem_.cost(longest, cycle_.next(longest))) {
      longest = node;
    }
  }
  return longest;
}

double Search::kick(Random& random) {
  const bool is_wide = random.chance(kLongEdgeKicks);
  std::array<int, 4> cuts{is_wide ? long_edge(random) : random.between(0, cycle_.size() - 1)};
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    int node =
        is_wide && random.chance(kFurtherLongEdge) ? long_edge(random) : cuts.at(random.below(i));
    const auto is_taken = [&] { return std::count(cuts.begin(), cuts.begin() + i, node) > 0; };
    for (int walk = is_taken() ? random.between(1, kLongestWalk) : 0; walk > 0; --walk) {
      const auto& neighbours = problem_.neighbours(node);
      node =
          neighbours.empty() ? cycle_.next(node) : neighbours[random.below(neighbours.size())].node;
    }
    while (is_taken()) {
      node = cycle_.next(node);
    }
    cuts.at(i) = node;
  }
  ++steps_;
  if (std::ranges::any_of(cuts,
                          [&](int node) { return problem_.is_tied(node, cycle_.next(node)); })) {
    return 0;
  }
  std::ranges::sort(cuts, {}, [&](int node) { return cycle_.place(node); });
  const auto [a, b, c, d] = cuts;
  const int a2 = cycle_.next(a);
  const int b2 = cycle_.next(b);
  const int c2 = cycle_.next(c);
  const int d2 = cycle_.next(d);
  cycle_.exchange(a, a2, d, d2);
  cycle_.exchange(a, d, c2, c);
  cycle_.exchange(d, c, b2, b);
  cycle_.exchange(c, b, a2, d2);
  for (const int node : {a, a2, b, b2, c, c2, d, d2}) {
    wake(node);
  }
  const auto cost = [&](int from, int to) { return problem_.cost(from, to); };
  return cost(a, c2) + cost(d, b2) + cost(c, a2) + cost(b, d2) -
         (cost(a, a2) + cost(b, b2) + cost(c, c2) + cost(d, d2));
}

}  // namespace ippkit::lk
