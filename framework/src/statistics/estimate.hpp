#pragma once

#include <optional>

#include "statistics/units.hpp"

namespace ippkit::statistics {

/// The chance of a false verdict, and of an interval that misses.
inline constexpr double kSignificance = 0.05;

struct Interval {
  double low = 0;
  double high = 0;
};

struct Estimate {
  double mean = 0;  ///< Means nothing without units.
  std::optional<Interval> interval{};
  std::size_t units = 0;

  /// The interval, if there are units enough for a verdict. Fewer give one that misleads.
  [[nodiscard]] std::optional<Interval> sound_interval() const {
    return units >= kFewestUnits ? interval : std::nullopt;
  }
  /// Whether there is such an interval, but from so few units that a failure in one run of ten may
  /// well not have occurred: at 30 units, the chance of that falls below 5%.
  [[nodiscard]] bool may_miss_rare_failures() const { return sound_interval() && units < 30; }
};

/// Student's t, on the first value of each row.
class StudentT {
 public:
  explicit StudentT(const Evidence& evidence);

  /// The interval misses with the chance `alpha`. It takes two replicates.
  [[nodiscard]] Estimate estimate(double alpha = kSignificance) const;
  /// Two-sided, against a mean of 0.
  [[nodiscard]] double p() const;
  /// About how many replicates would show a mean of this size at `alpha` in four studies of five.
  /// Nothing if the mean is 0 or the spread unknown.
  [[nodiscard]] std::optional<double> replicates_needed(double alpha) const;

 private:
  double mean_ = 0;
  double standard_error_ = 0;
  std::size_t replicates_ = 0;
  std::size_t units_ = 0;
};

/// A method's mean over the units, with its 95% interval cut off at 0.
Estimate estimate_mean(const Sample& sample, const Design& design, std::size_t method);

}  // namespace ippkit::statistics
