#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "score/score.hpp"
#include "sim/cell_counts.hpp"
#include "sim/measures.hpp"
#include "sim/recorder.hpp"

namespace ippkit {

/// The order matters: from `failed` on, a run has failed.
enum class Status {
  running,
  target_reached,
  done,             ///< The method ended by itself.
  stalled,          ///< It went on without getting anywhere.
  mission_time,     ///< The mission's time ran out.
  distance_budget,  ///< The distance budget ran out.
  collided,         ///< A recorded path hit a wall before it reached the target.
  no_route,         ///< A reference found none.
  failed,           ///< A component threw, or broke its contract.
  crashed,          ///< From here on: only a study's worker processes end like this.
  timed_out,
  out_of_memory,
};

std::string_view status_name(Status status);
std::optional<Status> status_named(std::string_view name);

/// Totals after a step; for a reference or a recorded path, after a vertex.
struct Progress {
  double distance = 0;
  double coverage = 0;
  CellCounts cell_counts;
};

/// Where a run scanned.
struct ScanPose {
  std::size_t vertex = 0;  ///< Of its path.
  Pose pose;
  double time = 0;  ///< Seconds.
};

/// How a run ended, and its numbers: what result.json holds, and a study keeps in memory. Only
/// `planning_time` and `total_time` differ when a run is repeated.
struct RunRecord {
  Status status = Status::running;
  bool given_truth = false;  ///< A component of the method asked for the true map.
  std::string reason;        ///< More about the status, for people.
  Score score;
  Measurements measures;
  std::optional<double> lower_bound;  ///< Metres; a reference's.
  std::size_t steps = 0;
  std::size_t contacts = 0;             ///< How often the simulator stopped the robot at a wall.
  std::optional<MapAccuracy> accuracy;  ///< Of an explorer's final map.
  double planning_time = 0;             ///< Seconds in the explorer or reference.
  double total_time = 0;

  /// A component threw, broke its contract, crashed, or passed a limit.
  [[nodiscard]] bool failed() const { return status >= Status::failed; }
  /// It has no numbers: it crashed, passed a limit, or its method or scenario could not be made.
  [[nodiscard]] bool lost() const {
    return status > Status::failed || (status == Status::failed && score.target_cells == 0);
  }
  /// The distance to target, unless the run failed.
  [[nodiscard]] std::optional<double> reached() const {
    return failed() ? std::nullopt : score.distance_to_target;
  }
};

/// All that a run gives: its record, and the path and maps behind it.
struct RunResult : RunRecord {
  Path path;                           ///< In the grid frame.
  std::vector<std::size_t> path_step;  ///< The step that ended at each vertex; 0 for the start.
  std::vector<double> path_time;       ///< Seconds at each vertex; empty if that is not known.
  std::vector<ScanPose> scans;         ///< An explorer's: the first scan, and then one per step.
  std::vector<Progress> progress;      ///< One per step.
  CellSet unseen;                      ///< Targets that the path did not see.
  CellCounts cell_counts;
  CellSet unidentified;  ///< Targets that did not pass the CellCounter's test.
  /// An explorer's final map, on the true map's lattice and box.
  std::optional<OccupancyGrid> believed_map;
  TraceLog trace_log;
};

/// Whether a mapped share is so far below the coverage that the score flatters the sensor.
bool falls_short(double mapped_share, double coverage);
/// A sentence that says so of this score, or nothing.
std::string mapping_shortfall(const Score& score);

}  // namespace ippkit
