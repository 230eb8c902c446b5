#pragma once

// Applies statistics/ to a study's results. All that a report concludes is settled here.

#include <optional>
#include <string>
#include <vector>

#include "statistics/ranking.hpp"
#include "study/analysis/study_measures.hpp"

namespace ippkit::study {

struct MethodSummary {
  std::size_t method = 0;
  std::size_t runs = 0;
  std::size_t successes = 0;
  std::size_t lost = 0;
  std::vector<statistics::Estimate> estimates{};  ///< By measure.
  std::optional<double> planning_time{};
  bool maps_too_little = false;  ///< Its mean mapped share falls short of its mean coverage.
};

/// The scenarios on one kind of map, with units of their own.
struct FamilySummary {
  std::string name;
  statistics::Design design;
  std::vector<MethodSummary> methods;  ///< In the order of Summary::methods.
};

struct MethodPair : statistics::Comparison {
  std::optional<double> probability_of_improvement;
};

/// A method's distances to target, beside a published mean.
struct PublishedComparison {
  PublishedDistance published;
  std::size_t method = 0;
  std::size_t runs = 0;
  std::size_t successes = 0;
  std::optional<double> mean{};       ///< Of the successes.
  std::optional<double> deviation{};  ///< It takes two.
};

/// What the statistics found in a study. Its measures refer to the Results that it was made from.
struct Summary {
  /// The first ranks the methods. If it had to penalise failures, it is there once more without.
  std::vector<Measure> measures;
  bool penalised = false;
  bool any_reached = false;  ///< A run of a studied method reached the target.
  /// False if none did and the ranking is by a share, as on a tight budget.
  bool target_matters = true;
  std::vector<statistics::Place> places;
  statistics::Design design;
  statistics::Sample outcomes;  ///< In the first measure.
  statistics::Ranking ranking;
  /// For each of the ranking's groups whose first method has a run that did not fail.
  std::vector<statistics::Verdict> verdicts;
  /// The ranking's pairs. Of very many methods, only those of each group's best.
  std::vector<MethodPair> pairs;
  /// The same analysis against a suite's best known routes, where those do not rank the study.
  std::vector<MethodPair> best_known_pairs;
  std::vector<MethodSummary> methods;   ///< In the ranking's order; then the references.
  std::vector<FamilySummary> families;  ///< Empty unless there are several.
  std::vector<PublishedComparison> published;

  /// The index of the last measure of that kind, which is never penalised.
  [[nodiscard]] std::optional<std::size_t> find(Measure::Kind kind) const;
  /// The measure that ranks the methods, without any penalties.
  [[nodiscard]] const Measure& unpenalised() const { return measures[penalised ? 1 : 0]; }
  /// The studied methods, in the ranking's order.
  [[nodiscard]] std::vector<std::size_t> ranked() const;
  [[nodiscard]] std::size_t map_count() const;
};

Summary summarise(const Results& results);

}  // namespace ippkit::study
