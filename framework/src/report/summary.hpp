#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/measures.hpp"
#include "statistics/ranking.hpp"

namespace ippkit::report {

using statistics::Comparison;
using statistics::Estimate;
using statistics::Finding;

struct MethodSummary {
  std::size_t method = 0;
  std::size_t runs = 0;
  std::size_t successes = 0;
  std::size_t lost = 0;
  std::vector<Estimate> estimates{};  ///< By measure.
  std::optional<double> planning_time{};
};

/// The scenarios on one kind of map, with units of their own.
struct FamilySummary {
  std::string name;
  statistics::Design design;
  std::vector<MethodSummary> methods;  ///< In the order of Summary::methods.
};

struct Pair : Comparison {
  std::optional<double> probability_of_improvement;
};

/// What the statistics found in a study. Its measures refer to the Results that it was made from.
struct Summary {
  /// The first ranks the methods. If it had to penalise failures, it is there once more without.
  std::vector<Measure> measures;
  bool penalised = false;
  /// False if the ranking is by a share and no studied run reached the target, as on a tight
  /// budget.
  bool target_matters = true;
  std::vector<statistics::Place> places;
  statistics::Design design;
  statistics::Sample outcomes;  ///< In the first measure.
  statistics::Ranking ranking;
  /// The ranking's pairs. Of very many methods, only those of each group's best.
  std::vector<Pair> pairs;
  /// The same analysis against a suite's best known routes, where those do not rank the study.
  std::vector<Pair> best_known_pairs;
  std::vector<MethodSummary> methods;   ///< In the ranking's order; then the references.
  std::vector<FamilySummary> families;  ///< Empty unless there are several.

  /// The index of the last measure of that kind, which is never penalised.
  [[nodiscard]] std::optional<std::size_t> find(Measure::Kind kind) const;
  /// The studied methods, in the ranking's order.
  [[nodiscard]] std::vector<std::size_t> ranked() const;
  [[nodiscard]] std::size_t map_count() const;
};

/// Above this many methods, not every pair is listed.
inline constexpr std::size_t kMostMethodsPaired = 40;

Summary summarise(const study::Results& results);

}  // namespace ippkit::report
