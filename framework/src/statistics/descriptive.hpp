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

}  // namespace ippkit::statistics
