#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "cycle.hpp"
#include "ippkit/random.hpp"
#include "problem.hpp"

namespace ippkit::lk {

/// Local search from the nodes whose edges have changed. Names follow Lin and Kernighan: an
/// exchange drops t1-t2, adds t2-t3, drops t3-t4, and so on back to t1.
class Search {
 public:
  /// Improvements of `least_gain` or less are ignored.
  Search(const Problem& problem, std::vector<int> cycle, double least_gain);

  /// Applies improving moves until there are none. Returns what they saved.
  double descend();
  /// Applies a random double bridge, which no LK move undoes. Returns what it cost.
  double kick(Random& random);

  Cycle& cycle() { return cycle_; }
  /// A repeatable stand-in for the time spent, in which 64 swaps count as one step.
  [[nodiscard]] std::size_t work() const { return steps_ + cycle_.swaps() / 64; }

 private:
  void wake(int node);
  double improve_from(int t1, int t2);
  double or_move(int t1, int t2);
  void deepen(int t1, int t2, double gain);
  [[nodiscard]] bool was_added(int a, int b) const;
  int long_edge(Random& random) const;

  struct Link {
    int t2, t3, t4;
  };

  const Problem& problem_;
  Cycle cycle_;
  double least_gain_;
  std::deque<int> awake_;
  std::vector<char> is_awake_;
  std::vector<Link> chain_;
  std::vector<Link> best_chain_;
  double best_gain_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace ippkit::lk
