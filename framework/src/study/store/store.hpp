#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/run_result.hpp"
#include "sim/scenario.hpp"
#include "study/execute/messages.hpp"

namespace ippkit::study {

/// The figures of a stored run. Distances are in metres and times in seconds.
struct RunSummary {
  Status status = Status::running;
  Detail detail = Detail::path;
  std::string reason;
  double distance = 0;
  double coverage = 0;
  std::optional<double> distance_to_target, distance_to_90, distance_to_95, lower_bound;
  std::uint32_t collisions = 0, contacts = 0, steps = 0;
  std::uint32_t identified_cells = 0, falsely_identified_cells = 0, equivalent_cells = 0;
  double planning_time = 0;
  double total_time = 0;
  Limits limits;
  bool from_start = true;  ///< False for a recorded path that began elsewhere.
  std::optional<double> mapped_share, time_to_target, coverage_at_budget, coverage_area;
  int scoring = 0;  ///< The version of the rules that scored it; 0 if it is not stored.
  /// The same for runs that drove the same path with the same outcome; 0 if it is not stored.
  std::uint64_t path_id = 0;
  std::uint32_t target_cells = 0;

  /// It has no figures: it crashed, passed a limit, or its method or scenario could not be made.
  [[nodiscard]] bool lost() const {
    return status > Status::failed || (status == Status::failed && target_cells == 0);
  }
  /// A component threw, broke its contract, or cost the worker its life.
  [[nodiscard]] bool failed() const { return status >= Status::failed; }
  /// The distance to target, unless the run failed.
  [[nodiscard]] std::optional<double> reached() const {
    return failed() ? std::nullopt : distance_to_target;
  }
};

/// The bulky part of a stored run, in the grid frame. All but `path` need Detail::steps.
struct RunTrack {
  Path path;
  std::vector<Progress> progress;
  std::vector<CellRun> unidentified;
  std::vector<TraceLayer> layers;
};

/// The folder `store` in a study's output folder. Any number of processes may share it. A file that
/// is damaged, or in another format, reads as missing.
class Store {
 public:
  explicit Store(const std::filesystem::path& output_folder) : root_(output_folder / "store") {}

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  [[nodiscard]] std::filesystem::path plan_file() const { return root_ / "plan.json"; }
  [[nodiscard]] std::filesystem::path run_file(const std::string& key) const;
  [[nodiscard]] std::filesystem::path replay_file(const std::string& key) const;
  /// A ROS map, by ScenarioSetup::map.
  [[nodiscard]] std::filesystem::path map_file(const std::string& fingerprint) const;

  void write_plan(const Plan& plan) const;
  /// `scenario` is null for a run whose worker was lost.
  void write_run(const RunOrder& order, const RunResult& result, const Scenario* scenario,
                 bool from_start = true) const;
  /// Stores a run that is known only by its figures and its Score::distance_by_percent.
  void write_figures(const RunOrder& order, const RunSummary& summary,
                     const std::vector<double>& curve) const;
  /// Keeps a scenario's map for the report, unless it is there already.
  void write_map(const ScenarioSetup& scenario, const Map& map) const;

  /// The stored map, or else the original if it is unchanged. Nothing, after a warning, if neither
  /// can be had or memory runs out.
  [[nodiscard]] std::optional<Map> read_map(const ScenarioSetup& scenario) const;
  [[nodiscard]] std::optional<RunSummary> read_summary(const std::string& key) const;
  /// Score::distance_by_percent; empty if the run is missing.
  [[nodiscard]] std::vector<double> read_curve(const std::string& key) const;
  [[nodiscard]] RunTrack read_track(const std::string& key) const;
  /// JSON; empty if there is none.
  [[nodiscard]] std::string read_replay(const std::string& key) const;

 private:
  std::filesystem::path root_;
};

/// Tells maps apart by their cells and frame, alike on every machine.
std::string map_fingerprint(const Map& map);

/// Throws InputError.
Plan read_plan(const std::filesystem::path& file);

}  // namespace ippkit::study
