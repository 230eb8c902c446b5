#pragma once

// Measures finished paths: those recorded elsewhere, and references' routes.

#include <cstdint>

#include "sim/run_result.hpp"
#include "sim/scenario.hpp"
#include "world/recorded_path.hpp"

namespace ippkit {

/// How the robot's map is made from a finished path.
struct MappingOptions {
  ConfigNode method = ConfigNode::map();  ///< Its `mapper` is used, or else the default one.
  std::uint64_t seed = 0;                 ///< Of the sensor's noise.
};

/// Scores a path in the map's frame with the scenario's sensor, as far as its first collision and
/// the distance budget. `reason` says where it collided. Throws InputError.
RunResult measure_recording(const Scenario& scenario, const RecordedPath& path,
                            const MappingOptions& options = {});

/// Scores all of a route in the grid frame, by sight and all round, since turning is no distance.
/// Its times are those that the scenario's robot needs to turn and drive.
RunResult measure_route(const Scenario& scenario, const Path& route, std::uint64_t seed = 0);

}  // namespace ippkit
