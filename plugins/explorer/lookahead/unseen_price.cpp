// The allowance is the area that the target coverage lets stay unseen. With m the area that a plan
// misses and p the price, each further square metre missed costs
//
//     p * clamp(1 + (m - aim) / width, least, kMostOverPrice)
//
// metres, and costs() hands the planner the integral of that. On a guessed map the allowance is a
// guess too, so the aim lies well below it and the curve is flat. With the whole map predicted, the
// aim is close to it and the curve is steep.

#include "unseen_price.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ippkit::lookahead {
namespace {

// Lengths below are in spacings.
struct Curve {
  double allowance;  // The share of the true allowance that is aimed at.
  double width;      // As a share of the aim, the area over which the price rises by p.
  double least;      // The floor: the share of the price that always applies.
};
// A higher aim leaves more unseen and so plans shorter routes, but risks a trip back for the last
// cells. A narrower curve keeps closer to the aim, and a lower floor spends the allowance sooner.
constexpr Curve kGuessed{0.6, 0.5, 0.8};
constexpr Curve kKnown{0.93, 0.2, 0.1};
// With the map known, a plan that misses more than the allowance ends in a trip for the last cells.
// The excess costs this multiple of the price.
constexpr double kExcessPrice = 30;
// The price of a square spacing at the aim, when this share of the map may be missed. A higher
// price spends more on detours now, and a lower one more on coming back.
constexpr double kPrice = 2;
constexpr double kUsualMayMiss = 0.01;
// The price falls by this power of the share that may be missed, which is not tuned. Shares below
// this one raise it no further.
constexpr double kPriceExponent = 0.7;
constexpr double kLeastPricedMayMiss = 0.002;
// Beyond the aim the price rises to this multiple, which bounds the detour for any one view.
constexpr double kMostOverPrice = 2.5;

// The charge for a stop keeps idle ones out of the route. A stop costs a narrow sensor some turns
// on the spot, so it is charged more.
constexpr double kStopCharge = 0.015;
constexpr double kNarrowStopCharge = 0.25;
// See CoveringCosts. Too little commitment makes the robot dither, and too much ignores what it has
// just seen. More delay clears small rooms sooner, at the cost of a longer plan. A larger
// open weight, in square spacings, counts larger rooms as small.
constexpr double kCommitment = 0.02;
constexpr double kOpenWeight = 50;
constexpr double kDelay = 0.06;

// A smaller step keeps more strictly to the cheapest view first, and takes more plans.
constexpr double kMarkupStep = 1.3;
constexpr double kHighestMarkup = 1000;
// A markup ends once the area seen has grown by this share, since the map then goes on after all.
constexpr double kGrowthThatEndsMarkup = 0.03;

}  // namespace

UnseenPrice::UnseenPrice(const RobotSpec& robot, double spacing, double may_miss)
    : spacing_(spacing),
      may_miss_(std::max(may_miss, 1e-4)),
      stop_charge_(spacing * (robot.sensor.sees_all_round() ? kStopCharge : kNarrowStopCharge)),
      price_(kPrice / spacing *
             std::pow(kUsualMayMiss / std::max(may_miss, kLeastPricedMayMiss), kPriceExponent)) {}

void UnseenPrice::update(const GuessedMap& guess) {
  is_whole_ = guess.is_whole();
  seen_ = guess.seen_area();
  allowance_ = may_miss_ * std::max(seen_ + guess.wanted_area(), spacing_ * spacing_);
  if (seen_ > (1 + kGrowthThatEndsMarkup) * seen_at_markup_) {
    markup_ = 1;
  }
}

void UnseenPrice::adapt(double missed, double factor) {
  if (is_whole_) {
    price_ = std::clamp(
        missed > kKnown.allowance * allowance_ ? price_ * factor : price_ / std::sqrt(factor),
        1e-3 / spacing_, 1e3 / spacing_);
  }
}

bool UnseenPrice::mark_up() {
  if (markup_ > kHighestMarkup) {
    return false;
  }
  markup_ *= kMarkupStep;
  seen_at_markup_ = seen_;
  return true;
}

CoveringCosts UnseenPrice::costs() const {
  const Curve curve = is_whole_ ? kKnown : kGuessed;
  const double aim = curve.allowance * allowance_ / markup_;
  const double limit = is_whole_ ? allowance_ : std::numeric_limits<double>::infinity();
  const auto missing = [aim, limit, width = curve.width * aim, least = curve.least,
                        full = per_area()](double missed) {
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
