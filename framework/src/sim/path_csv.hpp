#pragma once

#include <string>

#include "sim/run_result.hpp"
#include "sim/scenario.hpp"

namespace ippkit {

/// All of path.csv, in the map's frame.
std::string path_csv(const RunResult& result, const Scenario& scenario);

}  // namespace ippkit
