#pragma once

#include <filesystem>

#include "study/execute/worker_pool.hpp"
#include "study/store/results.hpp"

namespace ippkit::study {

/// Reads the plan's runs, and has the reference try again wherever a method has beaten it.
Results merge_results(Plan plan, const std::filesystem::path& folder, WorkerPool& workers);

}  // namespace ippkit::study
