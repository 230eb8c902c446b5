#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "study/store/results.hpp"

namespace ippkit::study {

/// What a study compares its methods by: a number for each run, or nothing where it is not defined.
/// A lost run has an efficiency of 0, and no other number.
struct Measure {
  enum class Kind {
    // Efficiencies, by what they are against.
    efficiency,
    lower_bound,
    best_known,
    other_method,
    // Until the target is reached.
    distance,
    time,
    // From sim/.
    cell_rate,    ///< See cell_rate().
    run_measure,  ///< One of run_measures().
    // Shares, from 0 to 1.
    coverage_at_budget,
    coverage_area,
    coverage,
    mapped_share,
  };

  Kind kind = Kind::efficiency;
  std::string column;  ///< In runs.csv and summary.json.
  std::string label;
  std::function<std::optional<double>(const Run&)> of;
  bool lower_is_better = false;
  std::string unit{};  ///< For a cell_rate or a run_measure: what follows a value in a sentence.

  [[nodiscard]] bool is_efficiency() const { return kind <= Kind::other_method; }
  [[nodiscard]] bool is_share() const { return kind >= Kind::coverage_at_budget; }
  /// Whether only a run that reaches the target can do well by it.
  [[nodiscard]] bool needs_target() const { return is_efficiency() || lower_is_better; }
  /// How many decimals it is shown with.
  [[nodiscard]] int digits() const { return is_efficiency() || is_share() ? 3 : 2; }
  /// Whether a ranking by this measure counts the run as a failure.
  [[nodiscard]] bool fails(const RunRecord& run) const {
    return needs_target() ? !run.reached() : run.failed();
  }
};

/// All that the study has, with the one that ranks it first. They refer to `results`.
std::vector<Measure> measures_of(const Results& results);

/// Nothing for a lost run, or for a stored route, which was not planned here.
std::optional<double> planning_time_of(const Results& results, const Run& run);

/// The best lower bound for the run's world, where it proves something about the run.
std::optional<double> lower_bound_for(const Results& results, const Run& run);

}  // namespace ippkit::study
