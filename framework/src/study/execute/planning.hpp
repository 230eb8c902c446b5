#pragma once

#include "study/execute/worker_pool.hpp"
#include "study/spec/plan.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// make_plan, with scenarios and methods loaded in the workers, and then tied to the study's stored
/// scores and routes. Writes nothing. Throws InputError.
Plan plan_study(Study study, WorkerPool& workers);

}  // namespace ippkit::study
