#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/scenario.hpp"
#include "study/store/run_file.hpp"

namespace ippkit::study {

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
  /// Stores a run that has no path, but a Score::distance_by_percent.
  void write_record(const RunOrder& order, const StoredRun& run) const;
  /// Keeps a scenario's map for the report, unless it is there already.
  void write_map(const ScenarioSetup& scenario, const Map& map) const;

  /// The stored map, or else the original if it is unchanged. Nothing, after a warning, if neither
  /// can be had or memory runs out.
  [[nodiscard]] std::optional<Map> read_map(const ScenarioSetup& scenario) const;
  [[nodiscard]] std::optional<StoredRun> read_run(const std::string& key) const;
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

}  // namespace ippkit::study
