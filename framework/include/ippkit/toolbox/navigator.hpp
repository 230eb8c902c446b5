#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "ippkit/roles/explorer.hpp"
#include "ippkit/toolbox/drive_map.hpp"
#include "ippkit/toolbox/frontiers.hpp"

namespace ippkit {

/// A place to drive to. Only `place` is needed.
struct Goal {
  Point place;
  /// The cell that the trip is for. The goal lapses once it is no longer a frontier.
  std::optional<Cell> frontier{};
  std::optional<double> heading{};  ///< Where to look on arrival; by default, at `frontier`.
  double distance = 0;              ///< Metres from the robot, as goals() found it.
  std::vector<Cell> piece{};        ///< The frontier cells that it stands for, from goals().
};

struct GoalQuery {
  double min_size = 0;  ///< Metres of frontier. Shorter frontiers are left for mop_up().
  double max_size = 2;  ///< Metres of frontier. Longer frontiers give several goals.
  std::size_t count = std::numeric_limits<std::size_t>::max();  ///< The most goals wanted.
  /// Metres of driving. The search goes further only until it has one goal.
  double max_distance = std::numeric_limits<double>::infinity();
};

/// The part of an explorer that is not its strategy: it keeps a map to drive on, finds frontiers,
/// keeps clear of noisy walls, turns a narrow sensor, and gives up goals that prove useless.
///
///     navigator_.update(input);
///     if (const auto decision = navigator_.carry_on()) return *decision;
///     const std::vector<Goal> goals = navigator_.goals();
///     return goals.empty() ? navigator_.mop_up() : navigator_.go_to(best_of(goals));
///
/// Return one of its decisions at every step, so that it knows the way that the robot came.
class Navigator {
 public:
  Navigator();
  Navigator(const Navigator&) = delete;
  Navigator& operator=(const Navigator&) = delete;
  ~Navigator();

  /// Call this first at every step.
  void update(const ExplorerInput& input);

  [[nodiscard]] const Frontiers& frontiers() const;
  /// Where the robot fits among frontiers().open().
  [[nodiscard]] const DriveMap& map() const;
  /// The same with the obstacles inflated by two standard deviations of the sensor's noise. Routes
  /// keep to it wherever there is room.
  [[nodiscard]] const DriveMap& inflated_map() const;
  /// Another name for inflated_map().
  [[nodiscard]] const DriveMap& roomy_map() const;

  /// A place beside each piece of frontier that the robot can drive to, nearest first. The search
  /// goes no further than it must to find `query.count` of them.
  [[nodiscard]] std::vector<Goal> goals(const GoalQuery& query = {});

  /// Sets out for `goal`, or for the nearest cell centre if the robot cannot reach the place
  /// itself. If that is out of reach too, this is mop_up().
  Decision go_to(const Goal& goal);
  /// Sets out along the caller's own route. If map() does not allow it, this is go_to() its end.
  Decision follow(const Path& route, std::optional<double> heading = {});
  /// The next move towards the current goal, round any obstacle that has appeared. Nothing if
  /// there is no goal, or it was reached, has lapsed or is cut off.
  std::optional<Decision> carry_on();
  /// The next turn on the spot, while a sensor with few rays has left gaps round the robot.
  /// carry_on() begins with this, so only a strategy that may overrule carry_on() needs it.
  std::optional<Decision> fill_gaps();
  /// The fallback for when the strategy has no goal. It sets out for the nearest frontier of any
  /// size; failing that it looks round, backs out of a place that the map has shut, or views what
  /// cannot be reached from as near as it can get. Its decision is `done` when nothing is left.
  Decision mop_up();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace ippkit
