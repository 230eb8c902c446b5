#pragma once

// Has a study's scenarios loaded. One that crashes or passes a limit while it loads costs only its
// own runs. Bad input throws InputError.

#include <functional>
#include <vector>

#include "study/spec/setup_checker.hpp"

namespace ippkit::study {

/// Replaces each scenario that asks for starts by one for each start.
void add_starts(std::vector<ScenarioSpec>& scenarios, SetupChecker& checker);

struct ScenarioVariant {
  const ScenarioSpec* scenario = nullptr;
  ConfigNode overrides;  ///< A method's scenario keys, if any.
};

/// Checks `count` variants, and tells on standard error which defaults they got.
std::vector<ScenarioSetup> check_scenarios(
    std::size_t count, const std::function<ScenarioVariant(std::size_t)>& variant,
    SetupChecker& checker);

}  // namespace ippkit::study
