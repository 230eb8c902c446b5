#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "sim/finished_path.hpp"
#include "sim/method.hpp"
#include "sim/run_result.hpp"
#include "sim/scenario.hpp"

namespace ippkit {

struct RunOptions {
  std::uint64_t seed = 0;
  Tracing tracing = Tracing::off;
  std::span<const Point> path_to_beat{};  ///< For a reference; in the grid frame.
};

/// Runs an explorer or a reference to its end. A component's exception gives the status `failed`
/// (`out_of_memory` for std::bad_alloc), with the path so far.
RunResult run_method(const std::shared_ptr<const Scenario>& scenario, const Method& method,
                     const RunOptions& options);

/// The scenario, the method and the seed in one map: enough to repeat a run.
ConfigNode run_config(const Scenario& scenario, const Method& method, std::uint64_t seed);

}  // namespace ippkit
