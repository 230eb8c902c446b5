#pragma once

#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "ippkit/toolbox/distance_field.hpp"
#include "ippkit/toolbox/navigator.hpp"

namespace ippkit {

/// Orders cells, for use as keys.
struct RowMajor {
  bool operator()(Cell a, Cell b) const { return std::pair(a.y, a.x) < std::pair(b.y, b.x); }
};

/// Pairs frontier cells with the places from which a robot can settle them: scan them so that they
/// are frontiers no longer.
class GoalSearch {
 public:
  /// Both must outlive the search.
  GoalSearch(const DriveMap& map, Frontiers& frontiers) : map_(&map), frontiers_(&frontiers) {}

  /// See Navigator::goals. It leaves `field` settled as far as the last goal.
  std::vector<Goal> find(Point from, const GoalQuery& query, DistanceField& field);
  /// The frontier cells in sight of `place` that the robot need not get any nearer to.
  [[nodiscard]] std::vector<Cell> served_from(Cell place) const;
  /// Gives each frontier cell the nearest of the `reachable` centres that sees it as its lookout,
  /// and dismisses those that have none.
  void assign_lookouts(const CellSet& reachable, double range);

 private:
  template <class Visit>
  void for_each_near(Cell place, Visit visit) const;
  [[nodiscard]] bool in_sight(Cell place, Cell frontier) const;
  [[nodiscard]] bool would_fail_again(std::size_t least) const;

  const DriveMap* map_;
  Frontiers* frontiers_;
  std::multimap<Cell, Cell, RowMajor> lookouts_;  // From a place to the frontier cells it serves.
  CellSet lookout_places_;
  CellSet claimed_;  // Empty between searches.
  // The size asked for, and the frontier, when a search last found nothing.
  std::size_t failed_size_ = std::numeric_limits<std::size_t>::max();
  CellSet failed_cells_;
};

}  // namespace ippkit
