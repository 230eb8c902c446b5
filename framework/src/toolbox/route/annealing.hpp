#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "ippkit/random.hpp"

namespace ippkit::covering {

inline constexpr double kEndless = std::numeric_limits<double>::infinity();

/// What unseen weight costs, in metres. Unless the price is fixed it follows the search, rising
/// while too much is missed and falling otherwise, so that slivers are traded at their worth.
class MissCost {
 public:
  /// `cell_weight` is that of a typical cell.
  MissCost(double may_miss, double cell_weight, double price, bool fixed)
      : may_miss_(may_miss + 1e-6 * cell_weight),
        cell_weight_(cell_weight),
        price_(price),
        least_price_(price / 100),
        most_price_(price * 1e4),
        fixed_(fixed) {}

  [[nodiscard]] bool allows(double missed) const { return missed <= may_miss_; }

  /// What the search goes by. Its slope is 0 well below the limit, the price at it, and thrice
  /// the price well above.
  [[nodiscard]] double operator()(double missed) const {
    if (fixed_) {
      return price_ * std::max(missed - may_miss_, 0.0);
    }
    const double excess = std::max(missed - may_miss_ + width_, 0.0);
    const double curved = std::min(excess, 3 * width_);
    return price_ * (curved * curved / (2 * width_) + 3 * (excess - curved));
  }

  /// What routes are ranked by.
  [[nodiscard]] double value(double length, double missed) const {
    if (fixed_) {
      return length + (*this)(missed);
    }
    return allows(missed) ? length : kEndless;
  }

  /// `progress` runs from 0 to 1 in a search.
  void adapt(double missed, double progress) {
    if (fixed_) {
      return;
    }
    width_ = std::max(may_miss_ * (0.3 - 0.25 * progress), 2 * cell_weight_);
    if (!allows(missed)) {
      price_ = std::min(price_ * (progress < 0.9 ? 1.04 : 1.1), most_price_);
    } else {
      price_ = std::max(price_ / 1.04, least_price_);
    }
  }

  /// Raises the weight that may be missed to this, if it is less.
  void allow(double missed) { may_miss_ = std::max(may_miss_, missed + 1e-6 * cell_weight_); }
  /// The price will not fall below what it is now.
  void hold_price() { least_price_ = price_; }

 private:
  double may_miss_;
  double cell_weight_;
  double price_;
  double least_price_;
  double most_price_;
  double width_ = 1;
  bool fixed_;
};

/// Copying a long route at each of its many small gains would take longer than finding them.
class SavePace {
 public:
  /// Call it after each change to a route of `size` elements.
  bool is_due(int size) {
    if (++changes_ * 64 < size) {
      return false;
    }
    changes_ = 0;
    return true;
  }

 private:
  int changes_ = 0;
};

/// One cooling. Temperatures are in metres.
struct Schedule {
  double work = 0;
  double hot = 0;
  double cold = 0;
};

/// Calls `try_move(slack)`, which returns the work it did, until the schedule's work is done. The
/// move is to be kept if it costs less than `slack`. Calls `adapt(progress)` at even intervals.
template <class Adapt, class TryMove>
void anneal(const Schedule& schedule, Random& random, Adapt adapt, TryMove try_move) {
  const int steps = static_cast<int>(std::clamp(schedule.work / 8, 1.0, 600.0));
  double work = 0;
  for (int step = 0; step < steps; ++step) {
    const double progress = static_cast<double>(step) / steps;
    const double temperature = schedule.hot * std::pow(schedule.cold / schedule.hot, progress);
    adapt(progress);
    while (work < schedule.work * (step + 1) / steps) {
      work += try_move(-temperature * std::log(1 - random.uniform()));
    }
  }
}

}  // namespace ippkit::covering
