#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "study/store/results.hpp"

namespace ippkit::report {

/// A number for each run, or nothing where it is not defined. A lost run has an efficiency of 0,
/// and no other number.
struct Measure {
  enum class Kind {
    efficiency,
    lower_bound,
    best_known,
    other_method,
    distance,
    time,
    cells_per_metre,
    coverage_at_budget,
    coverage_area,
    coverage,
    mapped_share,
  };

  Kind kind = Kind::efficiency;
  std::string column;  ///< In runs.csv and summary.json.
  std::string label;
  std::function<std::optional<double>(const study::Run&)> of;

  [[nodiscard]] bool is_efficiency() const { return kind <= Kind::other_method; }
  [[nodiscard]] bool lower_is_better() const {
    return kind == Kind::distance || kind == Kind::time;
  }
  [[nodiscard]] bool is_share() const { return kind >= Kind::coverage_at_budget; }
  /// How many decimals it is shown with.
  [[nodiscard]] int digits() const {
    return lower_is_better() || kind == Kind::cells_per_metre ? 2 : 3;
  }
  /// Whether a ranking by this measure counts the run as a failure.
  [[nodiscard]] bool fails(const study::RunSummary& run) const {
    return is_efficiency() || lower_is_better() ? !run.reached() : run.failed();
  }
};

/// All that the study has, with the one that ranks it first. They refer to `results`.
std::vector<Measure> measures_of(const study::Results& results);

/// Nothing for a lost run, or for a stored route, which was not planned here.
std::optional<double> planning_time_of(const study::Results& results, const study::Run& run);

/// The best lower bound for the run's world, where it proves something about the run.
std::optional<double> lower_bound_for(const study::Results& results, const study::Run& run);

}  // namespace ippkit::report
