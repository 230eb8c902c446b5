#pragma once

#include <vector>

#include "ippkit/toolbox/navigator.hpp"

namespace ippkit {

/// The frontiers that an explorer compares, and the parameters that pick them.
class Candidates {
 public:
  explicit Candidates(const GoalQuery& defaults)
      : min_size_(defaults.min_size),
        max_size_(defaults.max_size),
        count_(static_cast<int>(defaults.count)) {}

  void declare(Parameters& parameters) {
    parameters.add("min_size", min_size_,
                   {.help = "Frontiers shorter than this are left until no other remains",
                    .unit = "m",
                    .min = 0,
                    .max = 100});
    parameters.add("max_size", max_size_,
                   {.help = "A frontier longer than this is split into several candidate goals",
                    .unit = "m",
                    .min = 0,
                    .max = 1000});
    parameters.add(
        "candidates", count_,
        {.help = "How many of the nearest candidate goals are compared", .min = 1, .max = 100000});
  }

  /// Nearest first. Beyond `max_distance` metres of driving, only the nearest of all is found.
  [[nodiscard]] std::vector<Goal> find(Navigator& navigator, double max_distance) const {
    return navigator.goals({min_size_, max_size_, static_cast<std::size_t>(count_), max_distance});
  }

 private:
  double min_size_;
  double max_size_;
  int count_;
};

}  // namespace ippkit
