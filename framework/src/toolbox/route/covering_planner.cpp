#include "ippkit/toolbox/covering_planner.hpp"

#include <algorithm>
#include <utility>

#include "toolbox/route/stop_search.hpp"

namespace ippkit {
namespace {

// Detours that may fail in a row before the search moves on: where the map changed, anywhere else,
// and when the route is empty or is being made anew.
constexpr int kPatienceWithNews = 14;
constexpr int kPatienceElsewhere = 2;
constexpr int kPatienceAtLength = 30;
// The first stops are about to be driven to, so each is owed a share of the moves every time.
constexpr int kUrgentStops = 4;
constexpr double kUrgentShare = 0.06;

}  // namespace

struct CoveringPlanner::State {
  State(const CoveringProblem& problem, double spacing, Random random)
      : route(problem, spacing), search(route, spacing, random), news(problem.wanted.box()) {}

  covering::StopRoute route;
  covering::StopSearch search;
  Box news;  // Round what changed since the last search.
};

CoveringPlanner::CoveringPlanner(const CoveringProblem& problem, double spacing, Random random)
    : state_(std::make_unique<State>(problem, spacing, random)) {}
CoveringPlanner::~CoveringPlanner() = default;

void CoveringPlanner::update(Point start, Box changed) {
  state_->news = state_->news.joined(state_->route.update(start, changed));
}

void CoveringPlanner::improve(const CoveringCosts& costs, int moves) {
  auto& [route, search, news] = *state_;
  search.fetch(std::exchange(news, {}), kPatienceWithNews, costs);
  search.fetch(route.wanted().box(), has_stops() ? kPatienceElsewhere : kPatienceAtLength, costs);
  for (int i = 1; i < std::min(route.count(), 1 + kUrgentStops); ++i) {
    route.tries(i) = std::max(route.tries(i), static_cast<int>(moves * kUrgentShare));
  }
  search.polish(moves, costs);
  if (search.reorder(0, costs)) {
    search.polish(moves / 2, costs);
  }
}

void CoveringPlanner::rethink(const CoveringCosts& costs, int moves) {
  auto& [route, search, news] = *state_;
  search.fetch(route.wanted().box(), kPatienceAtLength, costs);
  search.anneal_all(moves, false, costs, [](double) {});
  news = {};
}

void CoveringPlanner::drop_first_stop() { state_->route.drop(1); }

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

double CoveringPlanner::missed() const { return state_->route.tally().missed(); }

}  // namespace ippkit
