#pragma once

// The numbers that are taken of each run beside its Score. Whatever writes, reads or shows runs
// goes through run_measures(), so a new one is an entry there: see docs/how-to/add-a-measure.md.

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace ippkit {

struct RunResult;
struct Scenario;

struct RunMeasure {
  std::string_view name;     ///< Its key in JSON and its column in CSV.
  std::string_view label{};  ///< Its heading in tables and figures.
  std::string_view unit{};   ///< What follows a value in a sentence.
  /// It is a cost. A ranking by it then counts a run that misses the target as a failure.
  bool lower_is_better = false;
  bool is_count = false;  ///< It is written as a whole number.
  /// `ippkit score` and a study's summary show it, and a study can rank by it.
  bool in_summary = true;
  /// Every version of ippkit has stored it, so a file that lacks it is damaged.
  bool always_stored = false;
  /// 0 or more, or nothing if the run has no value. The run's path has at least one point.
  std::function<std::optional<double>(const Scenario&, const RunResult&)> of;
};

/// In the order in which files list them.
std::span<const RunMeasure> run_measures();

/// One run's values, by the measures' names.
class Measurements {
 public:
  [[nodiscard]] std::optional<double> operator[](std::string_view name) const;
  void set(const RunMeasure& measure, std::optional<double> value);

 private:
  std::vector<std::pair<std::string_view, double>> values_;
};

/// Fills in `result.measures`. A value that is not finite counts as none, and a negative one throws
/// std::logic_error.
void take_measures(const Scenario& scenario, RunResult& result);

}  // namespace ippkit
