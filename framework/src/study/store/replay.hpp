#pragma once

#include <string>

#include "sim/run_result.hpp"
#include "sim/scenario.hpp"

namespace ippkit::study {

/// The player draws every format up to this one.
inline constexpr int kReplayFormat = 2;

/// A run traced with Tracing::replay, as the JSON that the report's player draws; empty if it has
/// no steps. Large maps and long runs are thinned out to about a megabyte.
///
/// Positions are in pixels, y up. `truth` and each frame's `cells` are runs of y, x, length and
/// state: 0 unknown, 1 free, 2 occupied and, from format 2, 3 to 5 for unknown cells predicted free
/// with a probability above 0.2, 0.4 and 0.7. `cells` and `layers` hold what changed since the
/// frame before. `vertices` is how many points of `path` have been driven.
std::string replay_json(const RunResult& result, const Scenario& scenario);

}  // namespace ippkit::study
