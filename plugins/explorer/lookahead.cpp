// Predicts the rest of the map, keeps a route that covers the prediction, drives a step of it, and
// mends the route with what it saw. A step has four parts:
//
//   GuessedMap       the belief and the prediction as one map, with a weight for each unseen cell
//   UnseenPrice      the metres that unseen weight is worth, from the target coverage
//   CoveringPlanner  the route that is cheapest in length and unseen weight together
//   set_out          the first leg, as far as it is known to be free
//
// See docs/methods/explorers.md.

#include <algorithm>
#include <utility>

#include "lookahead/driving.hpp"
#include "lookahead/heading_chooser.hpp"
#include "lookahead/unseen_price.hpp"

namespace ippkit::lookahead {
namespace {

// The planner's unit of length is about a door's width, or this share of the range if that is less.
// A smaller one scales the search to finer detail, and makes its graph larger.
constexpr double kDoorWidth = 1.2;
constexpr double kShareOfRange = 0.25;
// Without `thrifty`, it plans for at least this coverage.
constexpr double kThoroughCoverage = 0.99;
// A route over a whole map is annealed in rounds, between which the price adapts. More rounds bring
// it nearer to the allowance, for a longer first step.
constexpr int kRoundsOnWholeMap = 6;
// The price's factor for each such round, and for each step after. Larger ones find the price
// sooner, and swing wider round it.
constexpr double kPriceStepPerRound = 1.4;
constexpr double kPriceStepPerPlan = 1.03;
// Plans in one step whose first leg proves blocked, before it goes to the nearest frontier. More
// keep to the covering route more often, and make the worst step slower.
constexpr int kMostPlans = 20;
// A narrow sensor turns at a stop for what is worth this share of a step, and glances aside on the
// way for what is worth this multiple of the drive that it gives up. Lower values see more from
// each place, and spend more time on turns.
constexpr double kWorthATurn = 0.5;
constexpr double kWorthAGlance = 1;
// Radians swept at one stop, after which it drives on regardless: about two turns.
constexpr double kMostSweep = 12;
// A leg that is blocked within this many cells is not worth setting out on.
constexpr double kLeastDriveCells = 0.25;

// All that exists only from the first step on.
struct Plan {
  Plan(const ExplorerInput& input, const Frontiers& frontiers, double may_miss, Random random)
      : spacing(std::max(std::min(kShareOfRange * input.robot.sensor.range, kDoorWidth),
                         2 * input.belief.map().lattice().resolution)),
        guess(input, frontiers),
        price(input.robot, spacing, may_miss),
        planner({guess.map(), guess.wanted(), input.pose.position, input.robot.sensor.range,
                 &guess.weights()},
                spacing, random) {}

  double spacing;
  GuessedMap guess;
  UnseenPrice price;
  CoveringPlanner planner;
  bool is_annealed = false;
};

class Lookahead : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("predictor", predictor_, IPPKIT_BEST_PREDICTOR,
                   "Guesses the map beyond the frontiers");
    parameters.add("thrifty", follows_low_target_,
                   {.help = "Plan for the scenario's target coverage if that is below 0.99, and so "
                            "leave more unseen. If false, always plan for at least 0.99"});
    parameters.add("iterations", iterations_,
                   {.help = "Local-search moves spent on improving the route at each step",
                    .min = 20,
                    .max = 1e6});
    for (const char* name : {"depth", "fade"}) {
      parameters.retire(name, "the predictor makes the guess");
    }
    parameters.retire("price", "prices follow the target coverage");
    for (const char* name : {"horizon", "stride", "commitment", "rivals"}) {
      parameters.retire(name, "one route over the whole map is mended at each step");
    }
  }

  Decision decide(const ExplorerInput& input) override {
    navigator_.update(input);
    headings_.update(input);
    if (const auto turn = navigator_.fill_gaps()) {
      return *turn;
    }
    // If nothing was learnt the plan stands, which is what makes every run end.
    const bool has_learnt = knowledge(input) > knowledge_at_plan_;
    if (is_bound_for_frontier_ || !has_learnt) {
      if (const auto decision = navigator_.carry_on()) {
        return *decision;
      }
    }
    is_bound_for_frontier_ = false;
    const bool has_arrived =
        arrival_ && (!has_learnt || distance(arrival_->place, input.pose.position) < 1e-6);
    catch_up(input);
    if (has_arrived) {
      if (const auto turn = sweep(input)) {
        return *turn;
      }
      pass_stop(input);
    }
    arrival_.reset();
    for (int plans = 0; plans < kMostPlans && improve(input); ++plans) {
      if (const auto decision = set_out(input)) {
        return *decision;
      }
    }
    is_bound_for_frontier_ = true;
    return navigator_.mop_up();
  }

 private:
  // The end of a trip to a stop.
  struct Arrival {
    Point stop;
    Point place;  // Beside the stop, if that is too near a noisy wall.
    double swept = 0;
  };

  // A count that grows as the robot learns, but not as a noisy map flickers.
  [[nodiscard]] std::size_t knowledge(const ExplorerInput& input) const {
    return navigator_.frontiers().seen().count() +
           (input.robot.sensor.noise > 0 ? 0 : input.belief.changes().size());
  }

  void catch_up(const ExplorerInput& input) {
    const Point here = input.pose.position;
    knowledge_at_plan_ = knowledge(input);
    if (!plan_) {
      const double may_miss =
          1 - std::max(input.target_coverage, follows_low_target_ ? 0 : kThoroughCoverage);
      plan_.emplace(input, navigator_.frontiers(), may_miss, random().fork());
    }
    GuessedMap& guess = plan_->guess;
    guess.predict(*predictor_, input);
    Box changed = guess.update();
    // What this scan should have shown and did not, as between sparse beams, is not chased.
    if (!input.counts_mapped && guess.write_off(input.pose, input.robot.sensor)) {
      changed = changed.joined(guess.update());
    }
    plan_->planner.update(here, changed);
    plan_->price.update(guess);
  }

  // The next turn of a narrow sensor at a stop.
  std::optional<Decision> sweep(const ExplorerInput& input) {
    const SensorSpec& sensor = input.robot.sensor;
    if (sensor.sees_all_round() || arrival_->swept > kMostSweep) {
      return std::nullopt;
    }
    const double least = kWorthATurn * input.robot.step_length / plan_->price.per_area();
    const std::optional<double> heading = headings_.best_heading(plan_->guess, least);
    if (!heading) {
      return std::nullopt;
    }
    arrival_->place = input.pose.position;
    arrival_->swept += sensor.field_of_view;
    return navigator_.follow({}, heading);
  }

  // Gives up whatever the stop should have shown and did not, and drops the stop.
  void pass_stop(const ExplorerInput& input) {
    CoveringPlanner& planner = plan_->planner;
    plan_->guess.write_off({arrival_->stop}, {.range = input.robot.sensor.range});
    if (planner.has_stops() && planner.stops().front() == arrival_->stop) {
      planner.drop_first_stop();
    }
    planner.update(input.pose.position, plan_->guess.update());
  }

  // Returns whether there is anywhere to go.
  bool improve(const ExplorerInput& input) {
    CoveringPlanner& planner = plan_->planner;
    UnseenPrice& price = plan_->price;
    if (plan_->guess.map().entries(input.pose.position).empty()) {
      return false;
    }
    if (plan_->guess.is_whole() && !std::exchange(plan_->is_annealed, true)) {
      for (int round = 0; round < kRoundsOnWholeMap; ++round) {
        planner.anneal(price.costs(), iterations_ / 2);
        price.adapt(planner.missed(), kPriceStepPerRound);
      }
    }
    do {
      planner.improve(price.costs(), iterations_);
    } while (!planner.has_stops() && price.mark_up());
    price.adapt(planner.missed(), kPriceStepPerPlan);
    if (trace() != nullptr) {
      trace()->path("plan", planner.route());
      trace()->points("stops", planner.stops());
    }
    return planner.has_stops();
  }

  // Drives the first leg as far as it is known to be free. Nothing if the guess had to be changed.
  std::optional<Decision> set_out(const ExplorerInput& input) {
    const Lattice& lattice = input.belief.map().lattice();
    const Path leg = plan_->planner.first_leg();
    const auto [path, blocked] = known_part(navigator_.map(), leg);
    const bool is_noisy = input.robot.sensor.noise > 0;
    const Point end = is_noisy ? with_margin(navigator_, path.back()) : path.back();
    if (!blocked || distance(end, leg.front()) > kLeastDriveCells * lattice.resolution) {
      arrival_ = blocked ? std::nullopt : std::optional(Arrival{leg.back(), end});
      const Decision decision =
          is_noisy ? navigator_.go_to({.place = end}) : navigator_.follow(path);
      return input.robot.sensor.sees_all_round()
                 ? decision
                 : headings_.with_glance(decision, plan_->guess,
                                         kWorthAGlance / plan_->price.per_area());
    }
    if (const std::optional<Goal> goal = goal_at(navigator_, *blocked)) {
      is_bound_for_frontier_ = true;
      return navigator_.go_to(*goal);
    }
    const int body = 1 + static_cast<int>(input.robot.radius / lattice.resolution);
    plan_->guess.block(Box::of(lattice.cell_at(*blocked)).padded(body));
    plan_->planner.update(input.pose.position, plan_->guess.update());
    return std::nullopt;
  }

  std::unique_ptr<Predictor> predictor_;
  bool follows_low_target_ = true;
  int iterations_ = 150;
  Navigator navigator_;
  HeadingChooser headings_;
  std::optional<Plan> plan_;
  std::optional<Arrival> arrival_;
  bool is_bound_for_frontier_ = false;
  std::size_t knowledge_at_plan_ = 0;
};

}  // namespace
}  // namespace ippkit::lookahead

IPPKIT_PLUGIN(ippkit::lookahead::Lookahead, "lookahead",
              "Plans a covering route over a prediction of the map")
