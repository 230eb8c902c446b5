#pragma once

// Stand-alone SVG charts. Every label is users' text.

#include <optional>
#include <string>
#include <vector>

#include "report/figures/palette.hpp"
#include "statistics/estimate.hpp"

namespace ippkit::report {

/// A line with a band around it.
struct Curve {
  struct Sample {
    double x = 0;
    double y = 0;
    double low = 0;
    double high = 0;
  };

  std::string label;
  MethodStyle style;
  std::vector<Sample> samples{};
};

/// The median at each `x` of several runs' values, in a band from their 10th to their 90th
/// percentile. `runs` holds a value per `x` for each run, and NaN where it has none.
std::vector<Curve::Sample> median_with_spread(const std::vector<double>& x,
                                              const std::vector<std::vector<double>>& runs);

struct LineChart {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Curve> curves{};
  bool has_bands = true;

  /// The bands of many curves would hide each other.
  [[nodiscard]] bool shows_bands() const { return has_bands && curves.size() <= 5; }
  [[nodiscard]] std::string svg() const;
};

/// Horizontal box plots: quartiles, whiskers to the last value within 1.5 boxes, and outliers.
struct BoxChart {
  struct Row {
    std::string label;
    MethodStyle style;
    std::vector<double> values{};
    std::optional<double> mark{};  ///< Drawn as a diamond.
  };

  std::string title;
  std::string x_label;
  std::vector<Row> rows{};
  std::string mark_label{};

  [[nodiscard]] std::string svg() const;
};

/// A dot and an interval for each row.
struct IntervalChart {
  struct Row {
    std::string label;
    MethodStyle style;
    statistics::Estimate estimate;
    std::optional<double> floor{};  ///< A pale bar reaches from here to the mean.
  };

  std::string title;
  std::string x_label;
  std::vector<Row> rows{};
  std::string floor_label{};

  [[nodiscard]] std::string svg() const;
};

}  // namespace ippkit::report
