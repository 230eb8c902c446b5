#pragma once

#include <limits>

#include "score/scorer.hpp"
#include "sim/mapping.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

struct ScanSchedule {
  double most_distance = std::numeric_limits<double>::infinity();  ///< No scan lies beyond it.
  bool turns_all_round = false;  ///< A narrow sensor scans in every direction at each place.
};

/// Scans along a path in the grid frame about as often as the scenario's robot would, and tells
/// the scorer what each scan has mapped. A run's own path.csv gets the run's own scans.
void scan_along(const Scenario& scenario, const RecordedPath& path, const ScanSchedule& schedule,
                Mapping& mapping, Scorer& scorer);

}  // namespace ippkit
