#include "statistics/descriptive.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ippkit::statistics {

double mean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double deviation(std::span<const double> values) {
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) {
    squares += (value - centre) * (value - centre);
  }
  return values.size() < 2 ? 0 : std::sqrt(squares / static_cast<double>(values.size() - 1));
}

double quantile(std::span<const double> sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - static_cast<double>(below));
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return quantile(values, 0.5);
}

BoxPlot box_plot(std::span<const double> sorted) {
  const double lower = quantile(sorted, 0.25);
  const double upper = quantile(sorted, 0.75);
  const double reach = 1.5 * (upper - lower);
  return {*std::ranges::lower_bound(sorted, lower - reach), lower, quantile(sorted, 0.5), upper,
          *(std::ranges::upper_bound(sorted, upper + reach) - 1)};
}

}  // namespace ippkit::statistics
