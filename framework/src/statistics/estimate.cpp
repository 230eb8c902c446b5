#include "statistics/estimate.hpp"

#include <algorithm>
#include <array>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace ippkit::statistics {
namespace {

namespace math = boost::math;
using InDoubles = math::policies::policy<math::policies::promote_double<false>>;

math::students_t_distribution<double, InDoubles> distribution(std::size_t replicates) {
  return {static_cast<double>(replicates - 1)};
}

}  // namespace

StudentT::StudentT(const Evidence& evidence)
    : replicates_(evidence.replicates.size()), units_(evidence.units.size()) {
  for (double weight = 0; const Row& row : evidence.replicates) {
    weight += row.weight;
    mean_ += (row.values.front() - mean_) * (row.weight / weight);
  }
  double variance = 0;
  for (const Row& row : evidence.replicates) {
    variance += row.weight * std::pow(row.values.front() - mean_, 2);
  }
  if (replicates_ > 1) {
    standard_error_ = std::sqrt(variance / static_cast<double>(replicates_ - 1));
  }
}

Estimate StudentT::estimate(double alpha) const {
  if (replicates_ < 2) {
    return {mean_, std::nullopt, units_};
  }
  const double reach =
      standard_error_ * math::quantile(math::complement(distribution(replicates_), alpha / 2));
  return {mean_, Interval{mean_ - reach, mean_ + reach}, units_};
}

double StudentT::p() const {
  if (replicates_ < 2 || mean_ == 0) {
    return 1;
  }
  const double t = std::abs(mean_) / standard_error_;
  return std::isfinite(t) ? 2 * math::cdf(math::complement(distribution(replicates_), t)) : 0;
}

std::optional<double> StudentT::replicates_needed(double alpha) const {
  constexpr double kPower = 0.8;
  if (replicates_ < 2 || mean_ == 0) {
    return std::nullopt;
  }
  const math::normal_distribution<double, InDoubles> normal;
  const double critical = math::quantile(normal, 1 - alpha / 2);
  const double ratio = (critical + math::quantile(normal, kPower)) * standard_error_ / mean_;
  // The last term allows for the spread being estimated.
  return ratio * ratio * static_cast<double>(replicates_) + critical * critical / 2;
}

Estimate estimate_mean(const Sample& sample, const Design& design, std::size_t method) {
  Estimate estimate = StudentT(gather(sample, design, std::array{method})).estimate();
  if (estimate.interval) {
    estimate.interval->low = std::max(estimate.interval->low, 0.0);
  }
  return estimate;
}

}  // namespace ippkit::statistics
