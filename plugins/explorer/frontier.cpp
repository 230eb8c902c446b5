// Yamauchi's explorer: drive to the nearest frontier, and choose again once it is gone.

#include "common/replanning.hpp"
#include "ippkit/toolbox/navigator.hpp"

namespace {

using namespace ippkit;

class NearestFrontier : public Explorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("min_size", min_size_,
                   {.help = "Frontiers shorter than this are left until no other remains",
                    .unit = "m",
                    .min = 0,
                    .max = 100});
    replanning_.declare(parameters);
  }

  Decision decide(const ExplorerInput& input) override {
    if (const auto decision = replanning_.carry_on(navigator_, input)) {
      return *decision;
    }
    const auto goals = navigator_.goals({.min_size = min_size_, .count = 1});
    return goals.empty() ? navigator_.mop_up() : navigator_.go_to(goals.front());
  }

 private:
  double min_size_ = 0.8;
  Replanning replanning_{/*on_change=*/false};
  Navigator navigator_;
};

}  // namespace

IPPKIT_PLUGIN(NearestFrontier, "frontier", "Drives to the nearest frontier (Yamauchi 1997)")
