#pragma once

// Loads a study's scenarios, always in the workers. One that crashes its worker or passes a limit
// is lost, and costs only its own runs. Bad input throws InputError.

#include <functional>
#include <vector>

#include "study/execute/worker_pool.hpp"
#include "study/spec/plan.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// Replaces each scenario that asks for starts by one for each start.
void add_starts(std::vector<ScenarioSpec>& scenarios, WorkerPool& workers);

struct ScenarioVariant {
  const ScenarioSpec* scenario = nullptr;
  ConfigNode overrides;  ///< A method's scenario keys, if any.
};

/// Checks `count` variants, and tells on standard error which defaults they got.
std::vector<ScenarioSetup> check_scenarios(
    std::size_t count, const std::function<ScenarioVariant(std::size_t)>& variant,
    WorkerPool& workers);

}  // namespace ippkit::study
