#pragma once

#include <functional>
#include <memory>

#include "ippkit/toolbox/covering_route.hpp"

namespace ippkit {

/// What a covering route costs besides its length, all in metres.
struct CoveringCosts {
  /// The cost of leaving this much weight unseen. It must not fall as the weight grows.
  std::function<double(double)> missing;
  double stop = 0;  ///< The cost of each stop.
  /// How much better another order of the stops must be to replace the present one.
  double commitment = 0;
  /// The cost of each metre driven before a stop. A guessed map changes as it comes into sight, and
  /// so does the route, so a stop that is put off may turn out to need a trip of its own.
  double delay = 0;
  /// A stop that sees the weight w pays the share open_weight / (w + open_weight) of the delay.
  /// One that sees much probably leads on, and is best left for last.
  double open_weight = 1;
};

/// Keeps a covering route up to date while the robot drives it and the map changes. The route is a
/// list of stops joined by shortest paths, and only the stops see. This is the search with which
/// find_covering_route begins. The cost of a call follows what changed, not the size of the map.
class CoveringPlanner {
 public:
  /// What `problem` refers to must outlive the planner; its `may_miss` and `price` are not used.
  /// `spacing` is the search's unit of length in metres: about the width of a door.
  CoveringPlanner(const CoveringProblem& problem, double spacing, Random random);
  CoveringPlanner(const CoveringPlanner&) = delete;
  CoveringPlanner& operator=(const CoveringPlanner&) = delete;
  ~CoveringPlanner();

  /// Catches up with the robot, and with a map, wanted cells and weights that differ only inside
  /// `changed`. Stops that it can no longer reach are dropped.
  void update(Point start, Box changed);
  /// Improves the route near its start and where things changed, with about this many moves.
  void improve(const CoveringCosts& costs, int moves);
  /// Anneals the whole route, with about this many moves for each stop.
  void anneal(const CoveringCosts& costs, int moves);
  void drop_first_stop();

  [[nodiscard]] bool has_stops() const;
  [[nodiscard]] Path stops() const;
  /// From the start to the first stop, which must exist.
  [[nodiscard]] Path first_leg() const;
  [[nodiscard]] Path route() const;
  /// The weight that no stop sees. Cells that proved to be hidden from everywhere are left out.
  [[nodiscard]] double missed() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace ippkit
