#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/config_node.hpp"
#include "study/spec/study_settings.hpp"

namespace ippkit::study {

/// Why a scenario could not be loaded, where its input is not at fault: a crash or a limit.
struct LoadFailure {
  std::string status;
  std::string reason;
};

/// One scenario, after globs, suites, map seeds and sweeps are expanded.
struct ScenarioSpec {
  std::string name;
  /// Maps of scenario keys; later ones win. Thousands of scenarios can share one.
  std::vector<std::shared_ptr<const ConfigNode>> layers;
  std::shared_ptr<const ConfigNode> method_overrides{};  ///< By method name; may be null.
  double best_known = 0;                                 ///< Metres; 0 if there is none.
  std::size_t sweep_group = 0;  ///< The same for scenarios that differ only by the sweep.
  std::size_t starts = 0;       ///< How many starts are still to be sampled.
  std::uint64_t starts_seed = 1;
  std::string family{};  ///< Empty until the map tells.
  std::string suite{};
  std::shared_ptr<const ConfigNode> suite_settings{};  ///< A shipped suite's; one of `layers`.
  std::shared_ptr<const LoadFailure> failure{};        ///< Set if its starts could not be sampled.

  [[nodiscard]] ConfigNode config() const;
};

/// One method, after sweeps are expanded.
struct MethodSpec {
  std::string name;
  std::string entry_name;  ///< Without the swept values.
  ConfigNode config;       ///< Unresolved. Empty for recorded paths.
  ConfigNode scenario_overrides;
  std::vector<ConfigNode> path_patterns;
  Location where;
  std::string tuned_on{};
  ConfigNode path_options{};  ///< The entry of recorded paths, for `columns`, `frame` and `thin`.
  bool stored = false;        ///< It does not run: its figures come from the study's stored scores.
};

/// A study file whose form is checked. Its maps and methods are not loaded yet.
struct Study {
  std::vector<ScenarioSpec> scenarios;
  std::vector<MethodSpec> methods;
  std::optional<MethodSpec> reference;
  bool best_known_only = false;
  std::vector<std::uint64_t> seeds;
  Limits limits;
  SlurmOptions slurm;
  ReportOptions report;
  ConfigNode published;  ///< As written, for messages about its names.
  Location where;
  ConfigNode rank_by;  ///< Null, or a measure's name.
  /// Null, or the file's name as the study's `stored` has it.
  ConfigNode stored_routes, stored_scores;
};

/// What the command line changes about a study file.
struct StudyChoices {
  /// Methods to add. If the study has stored scores, these are the only ones that run.
  std::vector<ConfigNode> methods;
  bool rerun = false;  ///< Use no stored route or score.
};

/// `methods`, `reference` and `seeds` from the shipped defaults.yaml.
ConfigNode study_defaults();

/// Both throw InputError. `name_or_file` may name a shipped study.
Study parse_study(const ConfigNode& document, const StudyChoices& choices = {});
Study read_study(const std::string& name_or_file, const StudyChoices& choices = {});

}  // namespace ippkit::study
