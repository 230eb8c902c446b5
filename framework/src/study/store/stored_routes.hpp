#pragma once

// A CSV file of a reference's routes and bounds, one row for each world.

#include <filesystem>

#include "io/config_node.hpp"
#include "study/store/results.hpp"

namespace ippkit::study {

/// Gives each run that is there only as the reference its route from `file`. Refuses a file that
/// lacks the world of any scenario.
void use_stored_routes(Plan& plan, const ConfigNode& file);

/// Writes the reference's shortest route in each world. Throws InputError if one is missing.
void save_routes(const Results& results, const std::filesystem::path& file);

}  // namespace ippkit::study
