// The covering search (see stop_search.cpp) for a robot that is under way. Most of the route is as
// good as at the last step, so a call works only where the map changed and near the robot.

#include "ippkit/toolbox/covering_planner.hpp"

#include <algorithm>
#include <utility>

#include "toolbox/route/stop_search.hpp"

namespace ippkit {
namespace {

// Detours that may fail in a row before the search moves on: where the map changed, anywhere else,
// and when the route is empty or is being made anew. More find rarer views, at the cost of time.
constexpr int kPatienceWhereChanged = 14;
constexpr int kPatienceElsewhere = 2;
constexpr int kPatienceForNewRoute = 30;
// The first stops are about to be driven to, so each gets this share of the moves every time. More
// for them leave fewer for the stops where the map changed.
constexpr int kUrgentStops = 4;
constexpr double kUrgentShare = 0.06;

}  // namespace

struct CoveringPlanner::State {
  State(const CoveringProblem& problem, double spacing, Random random)
      : route(problem, spacing), search(route, spacing, random), unsearched(problem.wanted.box()) {}

  covering::StopRoute route;
  covering::StopSearch search;
  Box unsearched;  // Round what changed since the last search.
};

CoveringPlanner::CoveringPlanner(const CoveringProblem& problem, double spacing, Random random)
    : state_(std::make_unique<State>(problem, spacing, random)) {}
CoveringPlanner::~CoveringPlanner() = default;

void CoveringPlanner::update(Point start, Box changed) {
  state_->unsearched = state_->unsearched.joined(state_->route.update(start, changed));
}

void CoveringPlanner::improve(const CoveringCosts& costs, int moves) {
  auto& [route, search, unsearched] = *state_;
  search.add_detours(std::exchange(unsearched, {}), kPatienceWhereChanged, costs);
  search.add_detours(route.wanted().box(), has_stops() ? kPatienceElsewhere : kPatienceForNewRoute,
                     costs);
  for (int i = 1; i < std::min(route.count(), 1 + kUrgentStops); ++i) {
    route.pending_moves(i) =
        std::max(route.pending_moves(i), static_cast<int>(moves * kUrgentShare));
  }
  search.descend(moves, costs);
  if (search.reorder(0, costs)) {
    search.descend(moves / 2, costs);
  }
}

void CoveringPlanner::anneal(const CoveringCosts& costs, int moves) {
  auto& [route, search, unsearched] = *state_;
  search.add_detours(route.wanted().box(), kPatienceForNewRoute, costs);
  search.anneal(moves, false, costs, [](double) {});
  unsearched = {};
}

void CoveringPlanner::drop_first_stop() { state_->route.drop_first_stop(); }

bool CoveringPlanner::has_stops() const { return state_->route.count() > 1; }

Path CoveringPlanner::stops() const {
  Path points;
  for (int i = 1; i < state_->route.count(); ++i) {
    points.push_back(state_->route[i].point());
  }
  return points;
}

Path CoveringPlanner::first_leg() const { return points_of(state_->route[1].way); }

Path CoveringPlanner::route() const { return state_->route.path(); }

double CoveringPlanner::missed() const { return state_->route.counts().missed(); }

}  // namespace ippkit
