// Guesses the rest of the map, plans a route that covers the guess, drives a little of it, and
// plans again.

#include "lookahead/planner.hpp"
#include "lookahead/sweep.hpp"

namespace ippkit::lookahead {
namespace {

// When nothing is worth the way there, prices rise by this factor, up to a limit.
constexpr double kMarkupStep = 4;
constexpr double kHighestMarkup = 64;
constexpr std::size_t kNearGoals = 200;

Decision cut_short(Decision decision, double metres) {
  Path& path = decision.path;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const double leg = distance(path[i - 1], path[i]);
    if (leg > metres) {
      path[i] = path[i - 1] + (path[i] - path[i - 1]) * (metres / leg);
      path.resize(i + 1);
      decision.heading.reset();
    }
    metres -= leg;
  }
  return decision;
}

class Lookahead : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("depth", settings_.depth,
                   {.help = "How far the guess reaches into an unknown room",
                    .unit = "scales",
                    .min = 0.05,
                    .max = 10});
    parameters.add(
        "price", settings_.price,
        {.help = "The drive that it is worth to see a square scale just beyond a frontier",
         .unit = "ranges",
         .min = 0.1,
         .max = 1e4});
    parameters.add("fade", settings_.fade,
                   {.help = "The depth over which the price falls by a factor of e",
                    .unit = "scales",
                    .min = 0.01,
                    .max = 100});
    parameters.add("thrifty", settings_.thrifty,
                   {.help = "Lower the prices if the target coverage is below 0.99"});
    parameters.add(
        "horizon", settings_.horizon,
        {.help = "How far from the robot it plans", .unit = "scales", .min = 1, .max = 1000});
    parameters.add("stride", stride_,
                   {.help = "The drive between plans", .unit = "scales", .min = 0.01, .max = 10});
    parameters.add("commitment", settings_.commitment,
                   {.help = "How much better a new route must be to replace the old one",
                    .unit = "scales",
                    .min = 0,
                    .max = 1000});
    parameters.add("iterations", settings_.iterations,
                   {.help = "Annealing moves for each route", .min = 20, .max = 1e6});
    parameters.add("rivals", settings_.rivals,
                   {.help = "New routes tried at each plan", .min = 0, .max = 1000});
  }

  Decision decide(const ExplorerInput& input) override {
    navigator_.update(input);
    if (const auto turn = navigator_.fill_gaps()) {
      return *turn;
    }
    if (mode_ != Mode::following || !is_plan_stale(input)) {
      if (const auto decision = navigator_.carry_on()) {
        return *decision;
      }
    }
    if (mode_ != Mode::sweeping) {
      headings_ = headings_to_sweep(navigator_.frontiers(), input.pose, input.robot.sensor);
    }
    if (!headings_.empty()) {
      mode_ = Mode::sweeping;
      const double heading = headings_.back();
      headings_.pop_back();
      return navigator_.follow({}, heading);
    }
    const bool was_in_vain = mode_ == Mode::following && knowledge(input) <= knowledge_at_plan_;
    if (const std::optional<Point> waypoint =
            was_in_vain && planner_.has_stops() ? std::nullopt : plan(input)) {
      mode_ = Mode::following;
      return cut_short(navigator_.go_to({.place = *waypoint}), stride_ * planner_.scale());
    }
    mode_ = Mode::mopping_up;
    return fall_back(input);
  }

 private:
  enum class Mode { following, sweeping, mopping_up };

  static double range_in_cells(const ExplorerInput& input) {
    return input.robot.sensor.range / input.belief.map().lattice().resolution;
  }

  // A count that grows as the robot learns, but not as a noisy map flickers.
  [[nodiscard]] std::size_t knowledge(const ExplorerInput& input) const {
    return navigator_.frontiers().seen().count() +
           (input.robot.sensor.noise > 0 ? 0 : input.belief.changes().size());
  }

  [[nodiscard]] bool is_plan_stale(const ExplorerInput& input) const {
    // Turning takes time, so a step that bends falls a little short of a stride.
    return knowledge(input) > knowledge_at_plan_ &&
           distance(input.pose.position, planned_at_) > 0.7 * stride_ * planner_.scale();
  }

  // The guess has led nowhere, so the robot goes right up to a frontier: one that the first stop
  // was to see past, if it can.
  Decision fall_back(const ExplorerInput& input) {
    if (planner_.has_stops()) {
      for (const Goal& goal : navigator_.goals({.max_size = 0, .count = kNearGoals})) {
        if (planner_.first_stop_sees(*goal.frontier)) {
          return navigator_.go_to(goal);
        }
      }
      planner_.give_up_first_stop();
      return navigator_.follow({});
    }
    const auto goals = navigator_.goals({.min_size = input.robot.sensor.range / 4, .count = 1});
    return goals.empty() ? navigator_.mop_up() : navigator_.go_to(goals.front());
  }

  std::optional<Point> plan(const ExplorerInput& input) {
    knowledge_at_plan_ = knowledge(input);
    planned_at_ = input.pose.position;
    const std::size_t seen = navigator_.frontiers().seen().count();
    if (static_cast<double>(seen) - static_cast<double>(seen_at_markup_) >
        std::pow(range_in_cells(input), 2) / 4) {
      markup_ = 1;
    }
    while (markup_ <= kHighestMarkup) {
      const std::optional<Point> waypoint = planner_.plan(input, markup_, random(), trace());
      if (waypoint || planner_.has_stops()) {
        return waypoint;
      }
      markup_ *= kMarkupStep;
      seen_at_markup_ = seen;
    }
    return std::nullopt;
  }

  Settings settings_;
  double stride_ = 0.125;
  Navigator navigator_;
  Planner planner_{settings_, navigator_};
  Mode mode_ = Mode::following;
  std::vector<double> headings_;  // Still to turn to.
  Point planned_at_;
  std::size_t knowledge_at_plan_ = 0;
  double markup_ = 1;
  std::size_t seen_at_markup_ = 0;
};

}  // namespace
}  // namespace ippkit::lookahead

IPPKIT_PLUGIN(ippkit::lookahead::Lookahead, "lookahead",
              "Plans a covering route over a guess of the map")
