// The loop of the HIPP paper's Algorithm 1, with a component for each part: estimate the gain of
// the candidate places, select a few as goals, order those, and drive towards the first, round any
// obstacle. See docs/methods/paper.md.

#include <algorithm>
#include <stdexcept>

#include "ippkit/roles/avoider.hpp"
#include "ippkit/roles/explorer.hpp"
#include "ippkit/roles/gain.hpp"
#include "ippkit/roles/path_solver.hpp"
#include "ippkit/roles/selector.hpp"
#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/navigator.hpp"
#include "pipeline/candidate_places.hpp"

namespace ippkit::pipeline {
namespace {

class Pipeline final : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("gain", gain_, "shannon-entropy", "Estimates the gain of each candidate place");
    parameters.add("selector", selector_, "epsilon-greedy",
                   "Picks a few candidate places as goals");
    parameters.add("path_solver", path_solver_, "held-karp", "Orders the goals");
    parameters.add("avoider", avoider_, "rrt-star",
                   "Plans the path to a goal when an obstacle is in the way");
    parameters.add(
        "spacing", spacing_,
        {.help = "Distance between candidate places", .unit = "sensor ranges", .min = 0, .max = 1});
    parameters.add("closed_tour", closed_tour_,
                   {.help = "Whether the tour of the goals returns to the robot"});
    parameters.add("hold_goal", hold_goal_,
                   {.help = "Keep a goal that still has gain while on a detour, or when the new "
                            "one lies behind. Without this the robot can swing between goals"});
    parameters.add("mop_up", mop_up_,
                   {.help = "When no place has gain, drive to the frontiers that are left "
                            "instead of stopping"});
  }

  Decision decide(const ExplorerInput& input) override {
    observe(input);
    if (const auto turn = navigator_.fill_gaps()) {
      return *turn;
    }
    std::optional<Decision> decision = carry_on(input);
    if (!(decision && goal_ && hold_goal_ && on_detour_)) {
      decision = replan(input, decision);
    }
    if (trace() != nullptr) {
      trace()->path("plan", decision->path);
    }
    return *decision;
  }

 private:
  void observe(const ExplorerInput& input) {
    navigator_.update(input);
    const Lattice& lattice = input.belief.map().lattice();
    const auto cells = [&](double metres) { return Blocks::of_about(metres, lattice).side; };
    if (!places_) {
      const double range = input.robot.sensor.range;
      places_.emplace(Blocks{cells(spacing_ * range)}, cells(range));
    }
    Box changed;
    for (const Box box : input.belief.updates().subspan(updates_read_)) {
      changed = changed.joined(box.padded(cells(input.robot.radius) + 1));
    }
    updates_read_ = input.belief.updates().size();
    places_->update(navigator_.map(), input.pose.position, changed);
  }

  // The next move of the current trip, if it is still worth making.
  std::optional<Decision> carry_on(const ExplorerInput& input) {
    std::optional<Decision> decision = navigator_.carry_on();
    if (!goal_) {
      return decision;
    }
    if (!estimate(input, {&*goal_, 1}).front()) {
      goal_.reset();
      return std::nullopt;
    }
    if (!decision) {
      decision = look_round(input);
    }
    if (!decision) {
      places_->retire(*goal_);
      goal_.reset();
    }
    return decision;
  }

  // Gains count what lies all round a place, so a narrow sensor turns once it is there.
  std::optional<Decision> look_round(const ExplorerInput& input) {
    const double view = input.robot.sensor.field_of_view;
    if (++looks_ * view >= kFullTurn - 1e-9) {
      return std::nullopt;
    }
    on_detour_ = true;
    return navigator_.follow({}, wrapped_angle(input.pose.heading + view));
  }

  Decision replan(const ExplorerInput& input, const std::optional<Decision>& current) {
    const Point here = input.pose.position;
    while (const std::optional<Point> next = first_stop(input)) {
      if (current && goal_ &&
          (*next == *goal_ || (hold_goal_ && dot(*next - here, *goal_ - here) < 0))) {
        return *current;
      }
      if (const std::optional<Decision> decision = set_out(here, *next)) {
        return *decision;
      }
    }
    if (current) {
      return *current;
    }
    return mop_up_ ? navigator_.mop_up() : Decision{.done = true};
  }

  std::vector<std::optional<double>> estimate(const ExplorerInput& input,
                                              std::span<const Point> places) {
    auto gains = gain_->estimate({input.belief, input.pose, input.robot, places});
    if (gains.size() != places.size() ||
        std::ranges::any_of(gains, [](auto gain) { return gain && !std::isfinite(*gain); })) {
      throw std::runtime_error("the gain must give a finite number, or nothing, for each place");
    }
    return gains;
  }

  Path select_goals(const ExplorerInput& input) {
    const std::span<const Point> places = places_->offer();
    const std::vector<std::optional<double>> gains = estimate(input, places);
    candidates_.clear();
    gains_.clear();
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (gains[i]) {
        candidates_.push_back(places[i]);
        gains_.push_back(*gains[i]);
      } else {
        places_->suspend(places[i]);
      }
    }
    Path goals;
    for (const std::size_t pick : selector_->select({candidates_, gains_, input.pose})) {
      if (pick >= candidates_.size()) {
        throw std::runtime_error("the selector picked a place that it was not offered");
      }
      goals.push_back(candidates_[pick]);
    }
    if (trace() != nullptr) {
      trace()->points("gain", candidates_, gains_);
      trace()->points("goals", goals);
    }
    return goals;
  }

  // Where the shortest tour of the best places goes first. Nothing if no place has gain.
  std::optional<Point> first_stop(const ExplorerInput& input) {
    Path stops = select_goals(input);
    if (stops.empty()) {
      return std::nullopt;
    }
    stops.insert(stops.begin(), input.pose.position);
    CostMatrix costs(stops.size());
    for (std::size_t a = 0; a < stops.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        costs.set(a, b, distance(stops[a], stops[b]));
      }
    }
    const Result<Order> order = path_solver_->solve({costs, closed_tour_});
    if (!order) {
      throw std::runtime_error("the goals cannot be ordered: " + order.failure().message);
    }
    // A closed tour is as short one way as the other.
    const bool backwards = closed_tour_ && costs(0, order->back()) < costs(0, order->at(1));
    return stops.at(backwards ? order->back() : order->at(1));
  }

  // Nothing if the place turns out to be cut off.
  std::optional<Decision> set_out(Point here, Point place) {
    const DriveMap& inflated = navigator_.inflated_map();
    const DriveMap& map = inflated.fits(here) && inflated.fits(place) ? inflated : navigator_.map();
    const bool blocked = !map.can_drive(here, place);
    // The robot does not drive a leg that is only a rounding error, and would never arrive.
    const Point end = distance(here, place) < 1e-5 * map.lattice().resolution ? here : place;
    const Result<Path> route = blocked ? avoider_->plan({map, here, place}) : Path{here, end};
    if (!route) {
      places_->recheck(navigator_.map(), here);
      if (!places_->is_reachable(place)) {
        return std::nullopt;
      }
    }
    goal_ = place;
    on_detour_ = blocked;
    looks_ = 0;
    // A sampling avoider can miss a way that exists; the navigator's grid search cannot.
    return route ? navigator_.follow(*route) : navigator_.go_to({.place = place});
  }

  std::unique_ptr<GainEstimator> gain_;
  std::unique_ptr<Selector> selector_;
  std::unique_ptr<PathSolver> path_solver_;
  std::unique_ptr<Avoider> avoider_;
  double spacing_ = 0.25;
  bool closed_tour_ = true;
  bool hold_goal_ = true;
  bool mop_up_ = true;

  Navigator navigator_;
  std::optional<CandidatePlaces> places_;
  std::size_t updates_read_ = 0;
  std::vector<Point> candidates_;
  std::vector<double> gains_;
  std::optional<Point> goal_;  // Nothing while the navigator's fallback drives.
  bool on_detour_ = false;
  int looks_ = 0;
};

}  // namespace
}  // namespace ippkit::pipeline

IPPKIT_PLUGIN(ippkit::pipeline::Pipeline, "pipeline",
              "HIPP's loop: estimate gains, select goals, order them, and drive to the first")
