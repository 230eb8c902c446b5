#pragma once

// Fingerprints that two people can compare: none depends on the machine, the folder or the build.

#include <filesystem>
#include <string>
#include <vector>

#include "sim/scenario.hpp"
#include "study/spec/plan.hpp"

namespace ippkit::study {

/// Enough of a fingerprint to tell scenarios, methods or suites apart.
std::string short_version(const std::string& fingerprint);

/// A resolved config with its keys sorted, and each of `files` that it names replaced by a
/// fingerprint of the content. Those of the other files follow, such as the modules that a Python
/// class imports, but not those of libraries, which depend on the build.
std::string portable_text(ConfigNode config, const std::vector<std::filesystem::path>& files);

/// ScenarioSetup::version. `map` is the map's fingerprint.
std::string scenario_version(const Scenario& scenario, const std::string& map);

/// The version of the plan's scenarios in `suite`; with "", of those in no suite. Their names and
/// their order are no part of it.
std::string version_of_suite(const Plan& plan, const std::string& suite);

/// The suites of the plan's scenarios, in their order.
std::vector<PlannedSuite> suites_of(const Plan& plan);

}  // namespace ippkit::study
