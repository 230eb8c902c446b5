#pragma once

// Checks a study's `rank_by`.

#include "io/config_node.hpp"
#include "study/spec/plan.hpp"

namespace ippkit::study {

/// Refuses a value of `rank_by` that names no measure.
void check_measure_name(const ConfigNode& node);

/// Refuses, at `where`, a ranking by a measure that some of the plan's runs cannot have.
void check_rank_by(const Plan& plan, const Location& where);

}  // namespace ippkit::study
