// The covering search, behind both CoveringPlanner and find_covering_route.
//
// A route is a list of stops s(1) to s(n) after the start s(0), joined by taut ways. It costs
//
//     sum of |way from s(i - 1) to s(i)|  +  n * stop  +  missing(the weight that no stop sees),
//
// with `stop` and `missing` from CoveringCosts. Choosing the stops is a set cover, and ordering
// them is a travelling salesman problem. Which stops are cheap depends on the order, so one local
// search does both, with three kinds of change:
//
//   a detour   adds a stop that sees a cell drawn from the unseen ones    detours.cpp
//   a move     shifts, merges or drops a few neighbouring stops           stop_moves.cpp
//   an order   cuts the route into pieces, and joins them anew            reorder.cpp
//
// CoveringCosts::delay bears only on where a detour leaves and on the order. StopRoute keeps the
// cost up to date, so a change takes the time of the stops that it touches. Lengths are tuned in
// spacings: the search's unit of length, which is about a door's width.

#include "toolbox/route/stop_search.hpp"

#include <algorithm>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/route/annealing.hpp"
#include "toolbox/route/reorder.hpp"
#include "toolbox/route/stop_moves.hpp"
#include "toolbox/route/unseen_cells.hpp"

namespace ippkit::covering {
namespace {

// Temperatures, in spacings. A hot search takes a stop from one room to the next, and a cold one
// only moves it about. A gentle start keeps more of a route that is good already.
constexpr double kHot = 0.3;
constexpr double kGentle = 0.05;
constexpr double kCold = 0.01;
// A stage of the cooling has at least this many moves for each stop, as each stage lists the unseen
// cells anew. More stages adapt the costs more often.
constexpr double kLeastMovesPerStage = 2;
constexpr double kMostStages = 400;
// A route gets the moves of this many more stops than it has, so that a short one can grow.
constexpr int kSpareStops = 3;
// A detour takes about as long as eight other moves, and a new order as a few hundred. These set
// how the time is shared: the chance of a detour, and the moves for each stop between two orders.
constexpr double kDetourChance = 0.04;
constexpr int kMovesBetweenOrders = 8;
// The pieces of a new order, and the moves for each. More pieces allow finer changes, but the table
// of distances grows with their square.
constexpr int kMostPieces = 40;
constexpr int kOrderMoves = 200;
// A move that gains this many spacings gives its stop and the two beside it more pending moves. A
// lower threshold settles them more exactly, and leaves less for the other stops.
constexpr double kNoticeableGain = 0.02;
constexpr int kMovesAfterGain = 8;
// One stop gets this many moves in a row, so that the first stops cannot use up a small budget.
constexpr int kMovesPerTurn = 3;

}  // namespace

Detour StopSearch::try_detour_to(Cell cell, const CoveringCosts& costs, double max_rise) {
  const DriveMap& map = route_.map();
  const bool is_open = map.open().contains(cell);
  const Detour detour =
      is_open ? try_detour(route_, cell, costs, max_rise, random_) : Detour::impossible;
  if (detour == Detour::impossible) {
    // A point robot that could see any of these could drive to the cell.
    std::vector<CellRun> cells;
    visible_cells(map.open(), map.lattice().centre(cell),
                  map.radius() == 0 && hiding_radius_ > 0 ? route_.problem().range : hiding_radius_,
                  cells);
    cells.push_back({cell.y, cell.x, cell.x + 1});
    hidden_weight_ += route_.hide(cells);
  }
  return detour;
}

void StopSearch::add_detours(Box box, int patience, const CoveringCosts& costs) {
  UnseenCells unseen(route_, box);
  for (int failures = 0; failures < patience;) {
    const std::optional<Cell> cell = unseen.draw(random_);
    if (!cell) {
      break;
    }
    const Detour detour = try_detour_to(*cell, costs, 0);
    if (detour == Detour::made) {
      failures = 0;
    } else if (detour == Detour::too_costly) {
      ++failures;
    }
  }
}

void StopSearch::descend(int moves, const CoveringCosts& costs) {
  const double noticeable = kNoticeableGain * route_.spacing();
  for (bool any_pending = true; any_pending && moves > 0;) {
    any_pending = false;
    for (int i = 1; i < route_.count() && moves > 0; ++i) {
      for (int turn = 0; turn < kMovesPerTurn && i < route_.count() && route_.pending_moves(i) > 0;
           ++turn) {
        any_pending = true;
        --moves;
        --route_.pending_moves(i);
        if (try_move(route_, i, costs, 0, random_).value_or(0) < -noticeable) {
          for (int near = std::max(i - 1, 1); near < std::min(i + 2, route_.count()); ++near) {
            route_.pending_moves(near) = std::max(route_.pending_moves(near), kMovesAfterGain);
          }
        }
      }
    }
  }
}

bool StopSearch::reorder(int focus, const CoveringCosts& costs) {
  return try_reorder(route_, focus, kMostPieces, kOrderMoves, costs, random_);
}

void StopSearch::anneal(double moves, bool gently, const CoveringCosts& costs,
                        const std::function<void(double)>& adapt) {
  const double hot = gently ? kGentle : kHot;
  const Cooling cooling{
      route_.spacing() * hot, kCold / hot,
      static_cast<int>(std::clamp(moves / kLeastMovesPerStage, 0.0, kMostStages))};
  int moves_since_reorder = 0;
  for (Annealer annealer(cooling); annealer.next_stage();) {
    adapt(annealer.progress());
    UnseenCells unseen(route_, route_.wanted().box());
    const double moves_now = moves / cooling.stages * (route_.count() + kSpareStops);
    for (int move = 0; move < moves_now; ++move) {
      const double max_rise = annealer.draw_max_rise(random_);
      if (route_.count() > 1 && !random_.chance(kDetourChance)) {
        try_move(route_, random_.between(1, route_.count() - 1), costs, max_rise, random_);
      } else if (const std::optional<Cell> cell = unseen.draw(random_)) {
        try_detour_to(*cell, costs, max_rise);
      }
      if (++moves_since_reorder >
          kMovesBetweenOrders * std::min(route_.count() + kSpareStops, 2 * kMostPieces)) {
        moves_since_reorder = 0;
        reorder(random_.between(0, route_.count() - 1), costs);
      }
    }
  }
}

}  // namespace ippkit::covering
