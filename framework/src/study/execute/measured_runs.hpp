#pragma once

// The runs of a study that are measured, not run.

#include "sim/run_result.hpp"
#include "sim/scenario.hpp"
#include "study/spec/plan.hpp"
#include "world/recorded_path.hpp"

namespace ippkit::study {

bool begins_at_start(const Scenario& scenario, const RecordedPath& path);

/// Measures a recorded path as one that begins at the scenario's start. If it begins elsewhere, the
/// straight way there is added, at the robot's speed; if that way is blocked, the run has failed.
RunResult measure_from_start(const Scenario& scenario, RecordedPath path, std::uint64_t seed);

/// Measures MethodSetup::route. It has failed unless it is a sound route in this world.
RunResult measure_stored_route(const Scenario& scenario, const MethodSetup& setup,
                               std::uint64_t seed);

}  // namespace ippkit::study
