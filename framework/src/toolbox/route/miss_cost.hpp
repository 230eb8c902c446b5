#pragma once

// The constraint "miss no more than the allowance M" as a penalty, in the manner of an augmented
// Lagrangian. With a price p and a width w, the slope of the penalty at the missed weight m is
//
//     p * clamp(1 + (m - M) / w, 0, kSteepest).
//
// The price rises while m > M and falls otherwise. So it tends to the metres that the last cell is
// worth, and the allowance goes to the cells that cost most to see.

#include <algorithm>

#include "toolbox/route/annealing.hpp"

namespace ippkit::covering {

/// What unseen weight costs, in metres. A fixed price is simply charged beyond the allowance.
class MissCost {
 public:
  /// `cell_weight` is that of a typical cell.
  MissCost(double may_miss, double cell_weight, double price, bool fixed)
      : may_miss_(may_miss + kRoundingCells * cell_weight),
        cell_weight_(cell_weight),
        price_(price),
        least_price_(price / kMostFall),
        most_price_(price * kMostRise),
        fixed_(fixed) {}

  [[nodiscard]] bool allows(double missed) const { return missed <= may_miss_; }

  /// The penalty, which moves are judged by.
  [[nodiscard]] double operator()(double missed) const {
    if (fixed_) {
      return price_ * std::max(missed - may_miss_, 0.0);
    }
    const double excess = std::max(missed - may_miss_ + width_, 0.0);
    const double curved = std::min(excess, kSteepest * width_);
    return price_ * (curved * curved / (2 * width_) + kSteepest * (excess - curved));
  }

  /// What finished routes are ranked by. Without a fixed price, one that misses too much is out.
  [[nodiscard]] double value(double length, double missed) const {
    if (fixed_) {
      return length + (*this)(missed);
    }
    return allows(missed) ? length : kEndless;
  }

  /// Call this at each stage of a cooling.
  void adapt(double missed, double progress) {
    if (fixed_) {
      return;
    }
    width_ = std::max(may_miss_ * (kFirstWidth - kNarrowing * progress),
                      kLeastWidthCells * cell_weight_);
    if (!allows(missed)) {
      price_ = std::min(price_ * (progress < kLate ? kPriceStep : kLatePriceStep), most_price_);
    } else {
      price_ = std::max(price_ / kPriceStep, least_price_);
    }
  }

  /// Raises the weight that may be missed to this, if it is less.
  void allow(double missed) {
    may_miss_ = std::max(may_miss_, missed + kRoundingCells * cell_weight_);
  }
  /// The price will not fall below what it is now.
  void hold_price() { least_price_ = price_; }

 private:
  static constexpr double kRoundingCells = 1e-6;
  // A steeper penalty keeps the search nearer the allowance, and makes it harder to give up a large
  // view on the way to a better route.
  static constexpr double kSteepest = 3;
  // The first width, and how much it narrows by the end, as shares of the allowance. A wide curve
  // lets the search trade one view for another; a narrow one makes it use the whole allowance.
  static constexpr double kFirstWidth = 0.3;
  static constexpr double kNarrowing = 0.25;
  static constexpr double kLeastWidthCells = 2;
  // The price's factor for each stage. A larger one finds the price sooner, and swings wider round
  // it. Late in a cooling it rises faster, since the route has to end within the allowance.
  static constexpr double kPriceStep = 1.04;
  static constexpr double kLatePriceStep = 1.1;
  static constexpr double kLate = 0.9;
  // How far the price may move from its first value. From further out it takes longer to come back.
  static constexpr double kMostFall = 100;
  static constexpr double kMostRise = 1e4;

  double may_miss_;
  double cell_weight_;
  double price_;
  double least_price_;
  double most_price_;
  double width_ = 1;
  bool fixed_;
};

}  // namespace ippkit::covering
