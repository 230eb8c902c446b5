#pragma once

#include <string>

#include "report/inputs.hpp"

namespace ippkit::report {

/// A row per run.
std::string runs_csv(const study::Results& results, const Summary& summary);

/// The ranking and the paired tests, unrounded.
std::string summary_json(const study::Results& results, const Summary& summary);

/// The whole study as one experiment, for ompl_benchmark_statistics and Planner Arena.
std::string ompl_log(const study::Results& results, const Summary& summary);

}  // namespace ippkit::report
