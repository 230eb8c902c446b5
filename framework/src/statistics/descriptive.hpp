#pragma once

// Each of these needs at least one value.

#include <span>
#include <vector>

namespace ippkit::statistics {

double mean(std::span<const double> values);
/// Of a sample: divides by n - 1. 0 for one value.
double deviation(std::span<const double> values);
/// Interpolates linearly between the values, which must be in ascending order.
double quantile(std::span<const double> sorted, double share);
double median(std::vector<double> values);

/// Tukey's box plot: the quartiles, and the last values within 1.5 box lengths of the box.
struct BoxPlot {
  double low_whisker = 0;
  double lower_quartile = 0;
  double median = 0;
  double upper_quartile = 0;
  double high_whisker = 0;
};

BoxPlot box_plot(std::span<const double> sorted);

}  // namespace ippkit::statistics
