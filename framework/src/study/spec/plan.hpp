#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ippkit/geometry.hpp"
#include "study/spec/conditions.hpp"
#include "study/spec/study_settings.hpp"

namespace ippkit::study {

/// A checked scenario. `content`, `world`, `map` and `version` are fingerprints.
struct ScenarioSetup {
  std::string config;   ///< Fully resolved, as JSON.
  std::string content;  ///< The map's cells, the files it uses, and the ippkit library.
  std::string world;    ///< Map, start, radius, range and coverage: all that a score depends on.
  std::string map;
  /// Cells, start and settings: the same on any machine, in any folder and with any build.
  std::string version{};
  Conditions conditions{};
  /// If loading it crashed or passed a limit: the status's name and the reason. Each of its runs is
  /// stored as having ended so, and `config` and `conditions` hold only what the study stated.
  std::string failure{};
  std::string reason{};
};

/// A checked method, or one recorded path.
struct MethodSetup {
  std::string config;     ///< Fully resolved, as JSON; empty for a recorded path.
  std::string content;    ///< A fingerprint of the files it uses.
  std::string path_file;  ///< For a recorded path.
  /// If building the method already ended badly: the status's name and the reason. Each of its runs
  /// then counts as having ended so.
  std::string failure;
  std::string reason;
  /// A fingerprint of the config that is the same on any machine and in any folder.
  std::string version{};
  /// A reference's stored route, in the grid frame, and its bound. It is measured, not planned.
  Path route{};
  std::optional<double> lower_bound{};
  bool given_truth = false;  ///< One of its components asks for the true map.
  /// For a recorded path, as JSON: how the study says to read it, if it does, and how it was read.
  std::string path_options{};
  std::string path_reading{};
};

/// Scenarios that come from one table of maps and starts.
struct PlannedSuite {
  std::string name;
  std::string version;  ///< Differs if any map's cells, any start or any setting does.
};

struct PlannedScenario {
  std::string name;
  std::size_t setup = 0;  ///< Without any method's overrides.
  double best_known = 0;  ///< Metres; 0 if there is none.
  std::string family{};   ///< The kind of map: by default its suite, generator or folder.
  std::string suite{};    ///< A name in Plan::suites, or empty.
};

struct PlannedMethod {
  std::string name;
  bool knows_map = false;  ///< It has the role `reference`.
  bool studied = true;     ///< False if it runs only to be the reference.
  std::string overrides;   ///< The scenario keys that it changes anywhere, for people.
  std::string tuned_on{};  ///< Empty if it does not say.
  bool stored = false;     ///< Its figures come from Plan::scores_file, and have no paths.
  /// It is an explorer, but in some scenario one of its components asks for the true map.
  bool given_truth = false;
};

/// The runs of one method on one scenario. Numbers are indices into the Plan.
struct Series {
  std::size_t scenario = 0;
  std::size_t method = 0;
  std::size_t scenario_setup = 0;
  std::size_t method_setup = 0;    ///< For recorded paths, the first of `recorded_paths`.
  std::size_t recorded_paths = 0;  ///< 0 for a method that runs.
  int reference = -1;              ///< The reference's series in the same world, if there is one.
  bool replay = false;             ///< Its first run keeps a replay.
};

struct RunId {
  std::uint32_t series = 0;
  std::uint32_t index = 0;
};

/// Every run of a study, with everything resolved. It is stored beside the results, so that shards
/// and the report need no study file.
struct Plan {
  std::vector<PlannedScenario> scenarios;
  std::vector<PlannedMethod> methods;
  std::vector<ScenarioSetup> scenario_setups;
  std::vector<MethodSetup> method_setups;
  std::vector<Series> series;  ///< By scenario, and then by method.
  std::vector<std::uint64_t> seeds;
  std::string reference;  ///< Its name; empty if none runs.
  bool best_known_only = false;
  Limits limits;
  SlurmOptions slurm;
  ReportOptions report;
  std::string rank_by;  ///< A column of runs.csv; empty lets the report choose.
  std::vector<PlannedSuite> suites;
  std::string scores_file;  ///< Empty unless a method is `stored`.
  int scoring = 2;          ///< The version of the rules that its runs are scored under.

  [[nodiscard]] std::size_t run_count(const Series& of) const;
  [[nodiscard]] std::vector<RunId> runs() const;
  [[nodiscard]] std::uint64_t seed(RunId run) const;
  [[nodiscard]] const ScenarioSetup& scenario_setup(RunId run) const;
  [[nodiscard]] const MethodSetup& method_setup(RunId run) const;
  /// The run's name in the store. It differs if anything that the result depends on does.
  [[nodiscard]] std::string key(RunId run) const;
  /// Such as "rooms, hipp, seed 3".
  [[nodiscard]] std::string label(RunId run) const;
  [[nodiscard]] const std::string& world(const Series& of) const;
  /// The scenario's best known distance if it holds in this series' world, or else 0.
  [[nodiscard]] double best_known(const Series& of) const;
  /// Whether `name` is that of the scenario, its suite or its family.
  [[nodiscard]] bool is_among(std::size_t scenario, const std::string& name) const;
};

}  // namespace ippkit::study
