#pragma once

#include <vector>

#include "study/spec/plan.hpp"

namespace ippkit::study {

/// Points each series to the reference's runs in its world, and adds one where the study has none.
/// `reference_setups` has the reference's method setup for each scenario.
void add_reference_runs(Plan& plan, const std::vector<std::size_t>& reference_setups);

}  // namespace ippkit::study
