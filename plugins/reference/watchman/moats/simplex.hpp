#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace ippkit::watchman {

/// A fractional choice among options: weights that sum to 1. Only the candidates may be positive.
struct SimplexWeights {
  std::vector<float> weights;
  std::vector<float> means;  ///< Of the weights over time. The owner keeps them.
  std::vector<int> candidates;

  /// Makes candidates of the options in use, and of those within `margin` of the least `cost(i)`.
  template <class Cost>
  void shortlist(Cost cost, float margin) {
    std::vector<float> costs(weights.size());
    float level = INFINITY;
    for (int i = 0; i < std::ssize(weights); ++i) {
      costs[i] = cost(i);
      level = std::min(level, costs[i]);
    }
    candidates.clear();
    for (int i = 0; i < std::ssize(weights); ++i) {
      if (weights[i] > 0 || costs[i] <= level + margin) {
        candidates.push_back(i);
      }
    }
  }

  /// A gradient step, and Michelot's projection back onto the simplex: it finds the level by which
  /// all weights must fall for the positive ones to sum to 1.
  template <class Cost>
  void descend(Cost cost, float step) {
    const float base = cost(candidates.front());
    for (const int i : candidates) {
      weights[i] -= step * (cost(i) - base);
    }
    float level = -INFINITY;
    for (int last = -1, count = 0; count != last;) {
      last = std::exchange(count, 0);
      float sum = 0;
      for (const int i : candidates) {
        sum += weights[i] > level ? weights[i] : 0;
        count += weights[i] > level ? 1 : 0;
      }
      level = std::max(level, (sum - 1) / static_cast<float>(std::max(count, 1)));
    }
    for (const int i : candidates) {
      weights[i] = std::max(weights[i] - level, 0.0F);
    }
  }
};

}  // namespace ippkit::watchman
