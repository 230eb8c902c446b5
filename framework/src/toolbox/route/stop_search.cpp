#include "toolbox/route/stop_search.hpp"

#include <algorithm>
#include <cmath>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/route/reorder.hpp"
#include "toolbox/route/stop_moves.hpp"

namespace ippkit::covering {
namespace {

// Temperatures, in spacings. A hot search takes a stop from one room to the next, and a cold one
// only moves it about.
constexpr double kHot = 0.3;
constexpr double kGentle = 0.05;
constexpr double kCold = 0.01;
// A detour takes about as long as eight other moves, and a new order as a few hundred.
constexpr double kDetourChance = 0.04;
constexpr int kMovesPerPiece = 8;
constexpr int kMostPieces = 40;
constexpr int kOrderMoves = 200;
// A move that gains this many spacings earns its stop and the two beside it more tries.
constexpr double kNoticeableGain = 0.02;
constexpr int kTriesAfterGain = 8;

}  // namespace

Detour StopSearch::fetch_one(Cell cell, const CoveringCosts& costs, double slack) {
  const DriveMap& map = route_.map();
  const bool is_open = map.open().contains(cell);
  const Detour detour =
      is_open ? try_detour(route_, cell, costs, slack, random_) : Detour::impossible;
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

void StopSearch::fetch(Box box, int patience, const CoveringCosts& costs) {
  UnseenCells unseen(route_, box);
  for (int failures = 0; failures < patience;) {
    const std::optional<Cell> cell = unseen.draw(random_);
    if (!cell) {
      break;
    }
    const Detour detour = fetch_one(*cell, costs, 0);
    if (detour == Detour::made) {
      failures = 0;
    } else if (detour == Detour::too_dear) {
      ++failures;
    }
  }
}

void StopSearch::polish(int moves, const CoveringCosts& costs) {
  const double noticeable = kNoticeableGain * route_.spacing();
  for (bool is_owed = true; is_owed && moves > 0;) {
    is_owed = false;
    for (int i = 1; i < route_.count() && moves > 0; ++i) {
      for (int turn = 0; turn < 3 && i < route_.count() && route_.tries(i) > 0; ++turn) {
        is_owed = true;
        --moves;
        --route_.tries(i);
        if (try_move(route_, i, costs, 0, random_).value_or(0) < -noticeable) {
          for (int near = std::max(i - 1, 1); near < std::min(i + 2, route_.count()); ++near) {
            route_.tries(near) = std::max(route_.tries(near), kTriesAfterGain);
          }
        }
      }
    }
  }
}

bool StopSearch::reorder(int focus, const CoveringCosts& costs) {
  return try_reorder(route_, focus, kMostPieces, kOrderMoves, costs, random_);
}

void StopSearch::anneal_all(double moves, bool gently, const CoveringCosts& costs,
                            const std::function<void(double)>& adapt) {
  const int steps = static_cast<int>(std::clamp(moves / 2, 0.0, 400.0));
  const double hot = gently ? kGentle : kHot;
  int moves_since_reorder = 0;
  for (int step = 0; step < steps; ++step) {
    const double progress = static_cast<double>(step) / steps;
    const double temperature = route_.spacing() * hot * std::pow(kCold / hot, progress);
    adapt(progress);
    UnseenCells unseen(route_, route_.wanted().box());
    const double moves_now = moves / steps * (route_.count() + 3);
    for (int move = 0; move < moves_now; ++move) {
      const double slack = -temperature * std::log(1 - random_.uniform());
      if (route_.count() > 1 && !random_.chance(kDetourChance)) {
        try_move(route_, random_.between(1, route_.count() - 1), costs, slack, random_);
      } else if (const std::optional<Cell> cell = unseen.draw(random_)) {
        fetch_one(*cell, costs, slack);
      }
      if (++moves_since_reorder > kMovesPerPiece * std::min(route_.count() + 3, 2 * kMostPieces)) {
        moves_since_reorder = 0;
        reorder(random_.between(0, route_.count() - 1), costs);
      }
    }
  }
}

}  // namespace ippkit::covering
