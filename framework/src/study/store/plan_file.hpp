#pragma once

#include <filesystem>
#include <string>

#include "study/spec/plan.hpp"

namespace ippkit::study {

/// The content of plan.json.
std::string plan_json(const Plan& plan);

/// Reads the plan.json of this version or an earlier one. Throws InputError.
Plan read_plan(const std::filesystem::path& file);

}  // namespace ippkit::study
