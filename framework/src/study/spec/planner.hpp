#pragma once

#include "study/execute/worker_pool.hpp"
#include "study/spec/plan.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// Loads every scenario and builds every method, in the workers, and lists the runs. Writes
/// nothing. Throws InputError.
Plan make_plan(Study study, WorkerPool& workers);

}  // namespace ippkit::study
