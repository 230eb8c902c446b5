#include "pricing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ippkit::lookahead {
namespace {

// The price is in proportion to the missed area near the allowance. Lengths are in spacings.
struct Curve {
  double allowance;  // The share of the true allowance that is aimed at.
  double width;      // The share of that over which the price rises by as much as it is there.
  double least;      // The share of the price that always applies.
};
constexpr Curve kGuessed{0.6, 0.5, 0.8};
constexpr Curve kKnown{0.93, 0.2, 0.1};
// With the map known, a plan that misses more than the allowance ends in a trip for the last cells.
// The excess costs this multiple of the price.
constexpr double kExcessPrice = 30;
// Of a square spacing, at the allowance and when a hundredth of the map may be missed.
constexpr double kPrice = 2;
// The price falls by this power of the share that may be missed.
constexpr double kThrift = 0.7;
// Beyond the allowance the price rises to this multiple.
constexpr double kMostOverPrice = 2.5;

// A stop costs a narrow sensor some turns on the spot.
constexpr double kStopCharge = 0.015;
constexpr double kNarrowStopCharge = 0.25;
// See CoveringCosts. Too little commitment makes the robot dither, and too much ignores news.
constexpr double kCommitment = 0.02;
constexpr double kOpenWeight = 50;
constexpr double kDelay = 0.06;

constexpr double kMarkupStep = 1.3;
constexpr double kHighestMarkup = 1000;
// A markup ends once the area seen has grown by this share.
constexpr double kGreatFind = 0.03;

}  // namespace

Pricing::Pricing(const RobotSpec& robot, double spacing, double may_miss)
    : spacing_(spacing),
      may_miss_(std::max(may_miss, 1e-4)),
      stop_charge_(spacing * (robot.sensor.sees_all_round() ? kStopCharge : kNarrowStopCharge)),
      price_(kPrice / spacing * std::pow(0.01 / std::max(may_miss, 0.002), kThrift)) {}

void Pricing::update(const GuessedMap& guess) {
  is_whole_ = guess.is_whole();
  seen_ = guess.seen_area();
  allowance_ = may_miss_ * std::max(seen_ + guess.wanted_area(), spacing_ * spacing_);
  if (seen_ > (1 + kGreatFind) * seen_at_markup_) {
    markup_ = 1;
  }
}

void Pricing::adapt(double missed, double factor) {
  if (is_whole_) {
    price_ = std::clamp(
        missed > kKnown.allowance * allowance_ ? price_ * factor : price_ / std::sqrt(factor),
        1e-3 / spacing_, 1e3 / spacing_);
  }
}

bool Pricing::mark_up() {
  if (markup_ > kHighestMarkup) {
    return false;
  }
  markup_ *= kMarkupStep;
  seen_at_markup_ = seen_;
  return true;
}

CoveringCosts Pricing::costs() const {
  const Curve curve = is_whole_ ? kKnown : kGuessed;
  const double aim = curve.allowance * allowance_ / markup_;
  const double limit = is_whole_ ? allowance_ : std::numeric_limits<double>::infinity();
  const auto missing = [aim, limit, width = curve.width * aim, least = curve.least,
                        full = price()](double missed) {
    const double share = 1 + (missed - aim) / width;
    const double rise = std::clamp(share, least, kMostOverPrice) - least;
    return full *
           (least * missed + width * rise * (rise / 2 + std::max(share - kMostOverPrice, 0.0)) +
            kExcessPrice * std::max(missed - limit, 0.0));
  };
  return {.missing = missing,
          .stop = stop_charge_,
          .commitment = kCommitment * spacing_,
          .delay = is_whole_ ? 0 : kDelay,
          .open_weight = kOpenWeight * spacing_ * spacing_};
}

}  // namespace ippkit::lookahead
