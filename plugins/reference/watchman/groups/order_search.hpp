#pragma once

#include "legs.hpp"

namespace ippkit::watchman {

/// Places in a list of stages, beginning with the start's, 0.
using Sequence = std::vector<int>;

/// The cheapest way through some stages in a given order.
struct Visits {
  Sequence sequence;
  std::vector<std::size_t> sites;  ///< One for each stage of the sequence.
  int cost = 0;                    ///< The length, and the charges at those sites.
};

/// Finds the cheapest way to visit a site of each stage, where each site has a charge.
class OrderSearch {
 public:
  struct Outcome {
    int bound = 0;  ///< No way costs less, even if the search was cut short.
    /// The cheapest ways found, with the stages that they pass anyway left out. If there are none,
    /// the cheapest way through the stages that the search got to.
    std::vector<Visits> ways;
    bool finished = false;
  };

  /// The first two must outlive the search. `charges` has a list for each stage.
  OrderSearch(Legs& legs, const Stages& stages, std::vector<std::vector<Length>> charges);

  /// Branch and bound: a sequence branches into all insertions of the stage that its way is
  /// furthest from. Stops at the `count`-th way, or after `work`.
  Outcome solve(std::size_t count, double work);

  Visits visit(const Sequence& sequence);
  /// For each site of the stage at `place`, the cost of the cheapest way through it.
  std::vector<Length> costs_through(const Sequence& sequence, std::size_t place);
  /// The sequence of `visits`, with each stage that it lacks put in where that is cheapest.
  Sequence completed(Visits visits);

 private:
  struct Insertion {
    int stage = 0;
    std::size_t place = 0;
    int cost = 0;
  };

  // The cheapest way along `stages` to each site of the last of them, with its charge. The way may
  // begin at any site of the first.
  const std::vector<Length>& costs_along(const Sequence& stages);
  const std::vector<Length>& costs_onward(const Sequence& sequence, std::size_t place);
  // Of the stages not visited, the one whose cheapest insertion costs most; stage 0 if none.
  Insertion farthest_insertion(const Visits& visits);

  Legs* legs_;
  const Stages* stages_;
  std::vector<std::vector<Length>> charges_;
  std::map<Sequence, std::vector<Length>> known_costs_;
};

}  // namespace ippkit::watchman
