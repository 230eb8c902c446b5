// The explorer of Ericson et al.: drive to the frontier that is near the robot but far from
// everywhere else, since coming back to it would cost the most. See docs/methods/baselines.md.

#include "common/candidates.hpp"
#include "common/replanning.hpp"
#include "distance_advantage/advantage_search.hpp"
#include "distance_advantage/predicted_map.hpp"

namespace ippkit {
namespace {

class DistanceAdvantage final : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("window", window_,
                   {.help = "Only frontiers and places within this distance of the robot count. -1 "
                            "means 15, or more in proportion to a range above 4.5 m",
                    .unit = "m",
                    .min = kByRange,
                    .max = 1000});
    if (window_ < 0.1 && window_ != kByRange) {
      parameters.refuse("window", "must be at least 0.1, or -1 to follow the sensor's range");
    }
    parameters.add(
        "spacing", spacing_,
        {.help = "The distance between the places from which a frontier's mean distance is taken",
         .unit = "m",
         .min = 0.1,
         .max = 100});
    candidates_.declare(parameters);
    replanning_.declare(parameters);
    predicted_.declare(parameters);
  }

  Decision decide(const ExplorerInput& input) override {
    changed_ = changed_.joined(reach_of_scan(input));
    if (const auto decision = replanning_.carry_on(navigator_, input)) {
      return *decision;
    }
    const double scale = std::max(input.robot.sensor.range / kSourceRange, 1.0);
    const double window = window_ == kByRange ? kSourceWindow * scale : window_;
    const std::vector<Goal> goals = candidates_.find(navigator_, window);
    if (goals.empty()) {
      return navigator_.mop_up();
    }
    // Distances are taken on this map. The robot drives on its own.
    const DriveMap& map =
        predicted_.update({input.belief, input.pose, input.robot}, navigator_.map(), changed_);
    grid_.update(map, std::exchange(changed_, {}));
    return navigator_.go_to(choose(map, input.pose.position, window, goals));
  }

 private:
  static constexpr double kByRange = -1;
  // The source's settings, in metres.
  static constexpr double kSourceRange = 4.5;
  static constexpr double kSourceWindow = 15;
  static constexpr double kSourceCell = 0.25;

  // A box outside which the last scan did not change where the robot fits.
  static Box reach_of_scan(const ExplorerInput& input) {
    const Lattice& lattice = input.belief.map().lattice();
    const auto cells = [&](double metres) { return Blocks::of_about(metres, lattice).side + 2; };
    return Box::of(lattice.cell_at(input.pose.position))
        .padded(cells(std::max(input.robot.sensor.range, input.robot.step_length)))
        .joined(input.belief.updates().back())
        .padded(cells(2 * input.robot.radius));
  }

  struct Candidate {
    double distance = 0;  // Metres on grid_.
    Cell node;
    const Goal* goal = nullptr;
  };

  // The goals within `window` metres of steps, and the first beyond. Nearest first.
  [[nodiscard]] std::vector<Candidate> in_window(const DriveMap& map, double window,
                                                 const std::vector<Goal>& goals) const {
    std::vector<Candidate> found;
    for (const Goal& goal : goals) {
      const std::optional<Cell> node = grid_.node_at(map, goal.place);
      if (node && std::isfinite(search_.distance(*node))) {
        found.push_back({search_.distance(*node), *node, &goal});
      }
    }
    std::ranges::stable_sort(found, {}, &Candidate::distance);
    const auto beyond = std::ranges::upper_bound(found, window, {}, &Candidate::distance);
    found.erase(beyond == found.end() ? beyond : beyond + 1, found.end());
    return found;
  }

  // The nearest wins a tie.
  const Goal& choose(const DriveMap& map, Point robot, double window,
                     const std::vector<Goal>& goals) {
    const Goal* best = &goals.front();
    const std::optional<Cell> here = grid_.node_at(map, robot);
    if (!here || goals.size() == 1) {
      return *best;
    }
    const auto steps = [&](double metres) {
      return Blocks::of_about(metres, grid_.links().lattice()).side;
    };
    search_.start(grid_, *here, Box::of(*here).padded(steps(window)), steps(spacing_));
    Path candidates;
    Path leaders;
    std::vector<double> advantages;
    for (const auto& [metres, node, goal] : in_window(map, window, goals)) {
      candidates.push_back(goal->place);
      if (const std::optional<double> advantage = search_.offer(node)) {
        best = goal;
        leaders.push_back(goal->place);
        advantages.push_back(*advantage);
      }
    }
    if (trace() != nullptr) {
      trace()->points("advantage", leaders, advantages);
      trace()->points("candidates", candidates);
    }
    return *best;
  }

  double window_ = kByRange;
  double spacing_ = kSourceCell;
  Candidates candidates_{{.min_size = kSourceCell, .max_size = 2 * kSourceCell, .count = 500}};
  Replanning replanning_{/*on_change=*/true};
  Navigator navigator_;
  PredictedMap predicted_;
  Box changed_;  // Since grid_ was updated.
  StepGrid grid_{kSourceCell};
  AdvantageSearch search_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::DistanceAdvantage, "distance-advantage",
              "Prefers frontiers near the robot but far from elsewhere (Ericson et al. 2025)")
