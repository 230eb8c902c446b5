#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "score/score.hpp"
#include "sim/recorder.hpp"

namespace ippkit {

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
  std::size_t identified_cells = 0;
  std::size_t equivalent_cells = 0;
};

/// Where a run scanned.
struct ScanPose {
  std::size_t vertex = 0;  ///< Of its path.
  Pose pose;
  double time = 0;  ///< Seconds.
};

/// The outcome of one run. Only `planning_time` and `total_time` differ when it is repeated.
struct RunResult {
  Status status = Status::running;
  std::string reason;        ///< More about the status, for people.
  bool given_truth = false;  ///< A component of the method asked for the true map.
  Score score;
  /// The share of the targets that the robot's own map holds as free. For a reference or a recorded
  /// path, the map is made by replaying the sensor along it.
  std::optional<double> mapped_share;
  std::optional<double> lower_bound;
  std::size_t steps = 0;
  std::size_t contacts = 0;  ///< How often the simulator stopped the robot at a wall.
  /// Truly free cells that at least 14 beams crossed, and blocked ones that passed the same test.
  std::size_t identified_cells = 0;
  std::size_t falsely_identified_cells = 0;
  /// Cells that an ideal sensor of `equivalent_range` sees from the pose at each step.
  std::size_t equivalent_cells = 0;
  double planning_time = 0;  ///< Seconds in the explorer or reference.
  double total_time = 0;

  Path path;                           ///< In the grid frame.
  std::vector<std::size_t> path_step;  ///< The step that ended at each vertex; 0 for the start.
  std::vector<double> path_time;       ///< Seconds at each vertex; empty if that is not known.
  std::vector<ScanPose> scans;         ///< An explorer's: the first scan, and then one per step.
  std::vector<Progress> progress;      ///< One per step.
  CellSet unseen;                      ///< Targets that the path did not see.
  CellSet unidentified;                ///< Targets that are not identified.

  /// An explorer's final map, on the true map's lattice and box, and its accuracy.
  std::optional<OccupancyGrid> believed_map;
  std::optional<MapAccuracy> accuracy;
  Recording recording;
};

/// Whether a mapped share is so far below the coverage that the score flatters the sensor.
bool falls_short(double mapped_share, double coverage);
/// A sentence that says so of this run, or nothing.
std::string mapping_shortfall(const RunResult& result);

}  // namespace ippkit
