// Drives to the frontier with the most gain, discounted by the distance to it.

#include "common/candidates.hpp"
#include "common/replanning.hpp"
#include "common/view_gain.hpp"
#include "ippkit/toolbox/navigator.hpp"

namespace ippkit {
namespace {

class CostUtility final : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("decay", decay_,
                   {.help = "The trade between gain and distance: a frontier is worth gain * "
                            "exp(-decay * driving distance)",
                    .unit = "1/m",
                    .min = 0,
                    .max = 100});
    parameters.add(
        "window", window_,
        {.help = "Goals further than this to drive are ignored, unless there is no other",
         .unit = "m",
         .min = 0.1,
         .max = 1000});
    candidates_.declare(parameters);
    replanning_.declare(parameters);
    gain_.declare(parameters);
  }

  Decision decide(const ExplorerInput& input) override {
    if (const auto decision = replanning_.carry_on(navigator_, input)) {
      return *decision;
    }
    const std::vector<Goal> goals = candidates_.find(navigator_, window_);
    if (goals.empty()) {
      return navigator_.mop_up();
    }
    Path places;
    std::vector<double> utilities;
    for (const Goal& goal : goals) {
      places.push_back(goal.place);
      // Distances count from the nearest goal, so that far ones do not all round to 0.
      utilities.push_back(gain_.at(input, goal.place) *
                          std::exp(-decay_ * (goal.distance - goals.front().distance)));
    }
    if (trace() != nullptr) {
      trace()->points("utility", places, utilities);
    }
    return navigator_.go_to(goals[std::ranges::max_element(utilities) - utilities.begin()]);
  }

 private:
  double decay_ = 0.2;
  double window_ = 1000;
  Candidates candidates_{{.max_size = 2, .count = 30}};
  Replanning replanning_{/*on_change=*/false};
  ViewGain gain_;
  Navigator navigator_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::CostUtility, "cost-utility",
              "Drives to the frontier with the most gain for its distance")
