#pragma once

// The order, the verdicts and their intervals all come from one number, the mean over the units,
// so they cannot disagree. A method is called better if Student's paired t says so after Holm's
// correction, and the permutation tests confirm it. The interval of a difference is taken at the
// level that Holm's step gave that pair, and is stretched to 0 if there is no verdict.

#include <optional>
#include <vector>

#include "statistics/estimate.hpp"

namespace ippkit::statistics {

enum class Finding {
  first_is_better,
  not_told_apart,
  same_results,    ///< They tie in every unit.
  too_few_units,   ///< Or the units are seeds, and no seed changes anything.
  not_comparable,  ///< They are in different groups.
};

/// `first` comes before `second` in the ranking.
struct Comparison {
  std::size_t first = 0;
  std::size_t second = 0;
  Finding finding = Finding::not_comparable;
  /// First minus second. Its interval leaves out 0 if, and only if, the first is better.
  Estimate difference{};
  double p = 1;
  double corrected_p = 1;  ///< Below kSignificance if, and only if, the first is better.
  /// For a pair that is not told apart: about how many units would show a difference of this size.
  std::optional<double> units_needed{};
};

struct Ranking {
  /// The methods of each group, best first. Those without a value come last.
  std::vector<std::vector<std::size_t>> groups;
  std::vector<Estimate> estimates;      ///< By method.
  std::vector<Comparison> comparisons;  ///< Every pair, in the order of `groups`.
  std::size_t tested_pairs = 0;         ///< How many the correction is for.
  std::size_t scenarios_left_out = 0;   ///< Because only some methods of a group have run them.
};

/// How the first of a group stands against the others. The pairs are in the ranking's order.
struct Verdict {
  std::size_t group = 0;
  std::size_t leader = 0;
  std::vector<Comparison> wins{};
  std::vector<Comparison> draws{};  ///< The others of its group.
  /// The first of `draws` that more units might settle.
  std::optional<Comparison> open{};
};

Verdict verdict_on(const Ranking& ranking, std::size_t group);

/// How many units to advise for a pair that is not told apart, in round numbers. Nothing if no
/// practical study would do.
std::optional<std::size_t> units_to_advise(const Comparison& pair);

/// Ranks and compares the methods within each of `groups`. Failures must have their penalties.
Ranking rank(Sample sample, const Design& design, std::vector<std::vector<std::size_t>> groups);

}  // namespace ippkit::statistics
