#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "study/store/store.hpp"

namespace ippkit::study {

struct Run : StoredRun {
  RunId id;
};

/// What the reference came to in one world. Distances are to the target, in metres.
struct ReferenceResult {
  std::optional<double> distance;        ///< After any retry.
  std::optional<double> first_distance;  ///< Before it.
  std::optional<double> lower_bound;
  std::optional<RunId> beaten_by;  ///< The shortest run, if it is shorter than `first_distance`.
  double beating_distance = 0;
  std::string improved_key;  ///< The retry, if it improved on `first_distance`.
};

/// A study's stored runs, merged.
struct Results {
  Plan plan;
  std::filesystem::path folder;
  std::vector<Run> runs;  ///< In the plan's order.
  std::vector<RunId> missing;
  std::map<int, ReferenceResult> references;  ///< By Series::reference.

  [[nodiscard]] const Series& series(const Run& run) const { return plan.series[run.id.series]; }
  [[nodiscard]] const Conditions& conditions(const Run& run) const {
    return plan.scenario_setups[series(run).scenario_setup].conditions;
  }
  [[nodiscard]] std::span<const Run> runs_of(std::size_t series) const;
  /// The indices of a scenario's series.
  [[nodiscard]] std::vector<std::size_t> series_of(std::size_t scenario) const;
  /// Null if the study has no reference.
  [[nodiscard]] const ReferenceResult* reference(const Run& run) const;
  /// The distance that the run's efficiency is measured against.
  [[nodiscard]] std::optional<double> reference_distance(const Run& run) const;
  /// Where the run is stored. A reference that is not studied counts with its improved route.
  [[nodiscard]] std::string key(const Run& run) const;
  /// Where the retry of a beaten reference is stored: its run from the path that beat it.
  [[nodiscard]] std::string retry_key(int series) const;
};

/// Reads the plan's runs and the references' retries. It writes nothing.
Results read_results(Plan plan, const std::filesystem::path& folder);
/// Lets the retries count that have been stored since.
void take_retries(Results& results);

}  // namespace ippkit::study
