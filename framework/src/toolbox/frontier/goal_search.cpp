// A DistanceField spreads from the robot. The first place from which it meets a frontier cell in
// sight becomes a goal, and claims the piece of frontier round that cell. So goals come nearest
// first, each piece gives one, and the search ends as soon as it has enough.

#include "toolbox/frontier/goal_search.hpp"

#include <algorithm>

#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

std::optional<Cell> nearest_member(const CellSet& cells, const std::vector<CellRun>& view,
                                   Cell from) {
  std::optional<Cell> best;
  const auto squared = [&](Cell cell) {
    const Point offset{static_cast<double>(cell.x - from.x), static_cast<double>(cell.y - from.y)};
    return dot(offset, offset);
  };
  for (const CellRun run : view) {
    for_each_run(cells, run, [&](CellRun members) {
      const Cell cell{std::clamp(from.x, members.begin, members.end - 1), members.y};
      if (!best || squared(cell) < squared(*best)) {
        best = cell;
      }
    });
  }
  return best;
}

std::size_t cells_in(double metres, const Lattice& lattice) {
  return static_cast<std::size_t>(std::clamp(metres / lattice.resolution + 0.5, 1.0, 1e9));
}

}  // namespace

template <class Visit>
void GoalSearch::for_each_near(Cell place, Visit visit) const {
  const CellSet& cells = frontiers_->cells();
  // A frontier is ragged, so a robot with a radius needs a cell more than that to get beside it.
  const double radius = map_->radius() / map_->lattice().resolution;
  const Box box = Box::of(place).padded(radius <= 0.5 ? 0 : ceil_int(radius - 0.5) + 1);
  for_each_member(cells, box, visit);
  if (lookout_places_.contains(place)) {
    for (auto [entry, end] = lookouts_.equal_range(place); entry != end; ++entry) {
      if (cells.contains(entry->second)) {
        visit(entry->second);
      }
    }
  }
}

bool GoalSearch::in_sight(Cell place, Cell frontier) const {
  return line_of_sight(map_->open(), map_->lattice().centre(place), frontiers_->aim(frontier));
}

std::vector<Cell> GoalSearch::served_from(Cell place) const {
  std::vector<Cell> served;
  for_each_near(place, [&](Cell cell) {
    if (in_sight(place, cell)) {
      served.push_back(cell);
    }
  });
  return served;
}

std::vector<Goal> GoalSearch::find(Point from, const GoalQuery& query, DistanceField& field) {
  const Lattice& lattice = map_->lattice();
  const std::size_t least = cells_in(query.min_size, lattice);
  const std::size_t most = std::max(least, cells_in(query.max_size, lattice));
  claimed_.grow(frontiers_->cells().box());
  std::vector<Cell> claims;
  std::vector<Goal> goals;
  field.start(*map_, from);
  if (would_fail_again(least)) {
    return goals;
  }
  for (std::optional<Cell> place; goals.size() < query.count && (place = field.next());) {
    if (!goals.empty() && field.distance(*place) > query.max_distance) {
      break;
    }
    for_each_near(*place, [&](Cell cell) {
      if (goals.size() == query.count || claimed_.contains(cell) || !in_sight(*place, cell)) {
        return;
      }
      std::vector<Cell> piece = frontiers_->piece(cell, most);
      const bool is_long_enough = piece.size() >= least;
      std::erase_if(piece, [&](Cell member) { return claimed_.contains(member); });
      for (const Cell member : piece) {
        claimed_.set(member, true);
        claims.push_back(member);
      }
      if (is_long_enough) {
        goals.push_back({.place = lattice.centre(*place),
                         .frontier = cell,
                         .distance = field.distance(*place),
                         .piece = std::move(piece)});
      }
    });
  }
  for (const Cell cell : claims) {
    claimed_.set(cell, false);
  }
  if (goals.empty() && least > 1 && query.count > 0) {
    failed_size_ = least;
    failed_cells_ = frontiers_->cells();
  }
  return goals;
}

// Whether a search for pieces of `least` cells has failed, and no piece that long has appeared
// since. That spares a search of the whole map for each small frontier that is left at the end.
bool GoalSearch::would_fail_again(std::size_t least) const {
  return least >= failed_size_ && std::ranges::none_of(frontiers_->cells().cells(), [&](Cell cell) {
           return !failed_cells_.contains(cell) && frontiers_->piece(cell, least).size() == least;
         });
}

void GoalSearch::assign_lookouts(const CellSet& reachable, double range) {
  lookouts_.clear();
  lookout_places_ = CellSet(reachable.lattice(), reachable.box());
  std::vector<CellRun> view;
  for (const Cell cell : frontiers_->cells().cells()) {
    visible_cells(map_->open(), frontiers_->aim(cell), range, view);
    if (const auto place = nearest_member(reachable, view, cell)) {
      lookouts_.emplace(*place, cell);
      lookout_places_.set(*place, true);
    } else {
      frontiers_->dismiss(cell);
    }
  }
}

}  // namespace ippkit
