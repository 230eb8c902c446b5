#pragma once

#include <functional>

#include "toolbox/route/detours.hpp"
#include "toolbox/route/stop_route.hpp"

namespace ippkit::covering {

/// Improves a route of stops. Three kinds of change take turns: a detour to something unseen, a
/// move of one stop or a few, and a new order.
class StopSearch {
 public:
  /// A cell that proves hidden from everywhere takes those that it sees within `hiding_radius`
  /// metres with it. That spares many searches, but may give up a cell that could be seen.
  StopSearch(StopRoute& route, double hiding_radius, Random random)
      : route_(route), hiding_radius_(hiding_radius), random_(random) {}

  /// Makes detours to cells in `box` until `patience` in a row have not paid.
  void add_detours(Box box, int patience, const CoveringCosts& costs);
  /// Tries up to `moves` of the stops' pending moves, from the start on, and keeps only gains.
  void descend(int moves, const CoveringCosts& costs);
  /// Looks for a better order, most finely near stop `focus`. Returns whether it found one.
  bool reorder(int focus, const CoveringCosts& costs);
  /// Anneals the whole route. It makes about `moves` moves for each stop, and with `gently` only
  /// small ones. It calls `adapt(progress)` now and then, which may change `costs`.
  void anneal(double moves, bool gently, const CoveringCosts& costs,
              const std::function<void(double)>& adapt);

  [[nodiscard]] double hidden_weight() const { return hidden_weight_; }

 private:
  Detour try_detour_to(Cell cell, const CoveringCosts& costs, double max_rise);

  StopRoute& route_;
  double hiding_radius_;
  Random random_;
  double hidden_weight_ = 0;
};

}  // namespace ippkit::covering
