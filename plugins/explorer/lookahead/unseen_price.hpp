#pragma once

#include "guessed_map.hpp"
#include "ippkit/toolbox/covering_planner.hpp"

namespace ippkit::lookahead {

/// Turns the share of the map that may stay unseen into a price in metres. The price rises as a
/// plan uses up that allowance, so what is left behind early makes the robot more careful later.
class UnseenPrice {
 public:
  /// `spacing` is the planner's unit of length.
  UnseenPrice(const RobotSpec& robot, double spacing, double may_miss);

  /// Call this before each plan.
  void update(const GuessedMap& guess);
  /// With the whole map predicted, moves the price towards that at which a plan misses just the
  /// allowance, by up to this factor.
  void adapt(double missed, double factor);
  /// For when nothing is worth the way there, and yet the mission goes on. False once the price is
  /// so high that only slivers can be left.
  bool mark_up();

  [[nodiscard]] CoveringCosts costs() const;
  /// Metres for a square metre.
  [[nodiscard]] double per_area() const { return price_ * markup_; }

 private:
  double spacing_;
  double may_miss_;
  double stop_charge_;
  double price_;
  bool is_whole_ = false;
  double allowance_ = 0;  // Square metres.
  double seen_ = 0;
  double markup_ = 1;
  double seen_at_markup_ = 0;
};

}  // namespace ippkit::lookahead
