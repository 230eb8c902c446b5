#pragma once

// A run's file is one JSON object on two lines. The first has its record and a fingerprint of the
// second, so that thousands of runs can be checked and summed up without parsing their paths.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/run_result.hpp"
#include "study/spec/run_order.hpp"

namespace ippkit::study {

/// A run's record, and what the store knows beside it. It has no Score::distance_by_percent, which
/// Store::read_curve gives.
struct StoredRun : RunRecord {
  Detail detail = Detail::path;
  bool from_start = true;  ///< False for a recorded path that began elsewhere.
  int scoring = 0;         ///< The version of the rules that scored it; 0 if it is not stored.
  Limits limits;
  /// The same for runs that drove the same path with the same outcome; 0 if it is not stored.
  std::uint64_t path_id = 0;
};

/// The bulky part of a stored run, in the grid frame. All but `path` need Detail::steps.
struct RunTrack {
  Path path;
  std::vector<Progress> progress;
  std::vector<CellRun> unidentified;
  std::vector<TraceLayer> layers;
};

std::string run_file_text(const RunOrder& order, const RunResult& result, bool from_start);
/// For a run that has no path, but a Score::distance_by_percent.
std::string run_file_text(const RunOrder& order, const StoredRun& run);

// Each of these gives nothing for a file that is cut short or empty.
std::optional<StoredRun> parse_run(std::string_view content);
/// Score::distance_by_percent.
std::vector<double> parse_curve(std::string_view content);
RunTrack parse_track(std::string_view content);

}  // namespace ippkit::study
