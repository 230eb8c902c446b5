#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "ippkit/toolbox/covering_planner.hpp"
#include "toolbox/motion/block_graph.hpp"
#include "toolbox/motion/tightener.hpp"
#include "toolbox/route/cover_counts.hpp"

namespace ippkit::covering {

/// A place to look from, with the taut way that arrives at it.
struct Stop {
  Way way;
  double length = 0;
  View view{};
  Box sight{};  ///< Round all that it sees. Empty until it has looked.
  /// The moves that StopSearch::descend is still to try here, since something near it changed.
  int pending_moves = 0;

  [[nodiscard]] Point point() const { return way.back().at; }
};

/// A stop that has yet to look.
Stop stop_after(Way way);

/// A route of stops, with what they see and the ways between them. Stop 0 is the start, which sees
/// nothing. It stays drivable through every change.
class StopRoute {
 public:
  StopRoute(const CoveringProblem& problem, double spacing);
  StopRoute(const StopRoute&) = delete;
  StopRoute& operator=(const StopRoute&) = delete;

  [[nodiscard]] const CoveringProblem& problem() const { return problem_; }
  [[nodiscard]] const DriveMap& map() const { return problem_.map; }
  /// The search's unit of length, in metres.
  [[nodiscard]] double spacing() const { return spacing_; }
  [[nodiscard]] BlockGraph& graph() { return graph_; }
  [[nodiscard]] const Tightener& tightener() const { return tightener_; }
  [[nodiscard]] const WantedCells& wanted() const { return visibility_->wanted; }
  [[nodiscard]] const CoverCounts& counts() const { return visibility_->counts; }

  [[nodiscard]] int count() const { return static_cast<int>(stops_.size()); }
  const Stop& operator[](int i) const { return stops_[i]; }
  [[nodiscard]] double length() const;
  [[nodiscard]] Path path() const;
  int& pending_moves(int i) { return stops_[i].pending_moves; }

  /// A taut way, found afresh. Empty if there is none.
  Way way_between(Point from, Point to);
  void look(Stop& stop);
  /// Stops wanting cells that cannot be seen from anywhere. Returns the weight that they had.
  double hide(std::span<const CellRun> cells);

  /// Puts `fresh` in place of the stops from `first` up to `end`, if that raises the cost by less
  /// than `max_rise`, and returns the rise. `onward` leads to stop `end`, if there is one.
  std::optional<double> replace(int first, int end, std::span<Stop> fresh, Way onward,
                                const CoveringCosts& costs, double max_rise);
  /// Gives a stop another way from the one before.
  void set_way(int i, Way way);
  /// `order` lists the stops after the start, and `ways` the way to each.
  void rearrange(std::span<const int> order, std::vector<Way> ways);
  /// Adds a stop at the end for each of `places` that the robot can reach.
  void append(std::span<const Point> places);

  /// See CoveringPlanner::update. Returns a box round the cells that may be newly wanted.
  Box update(Point start, Box changed);
  void drop_first_stop();

 private:
  // What depends on how the cells are numbered.
  struct Visibility {
    Visibility(const CoveringProblem& problem, Box box)
        : wanted(problem, box), builder(problem, wanted), counts(wanted) {}

    WantedCells wanted;
    ViewBuilder builder;
    CoverCounts counts;
  };

  void erase(int i);
  void mend_way(int i);
  void move_start(Point start);
  void look_again(Box changed);

  CoveringProblem problem_;
  double spacing_;
  BlockGraph graph_;
  Tightener tightener_;
  std::unique_ptr<Visibility> visibility_;
  std::vector<Stop> stops_;
};

}  // namespace ippkit::covering
