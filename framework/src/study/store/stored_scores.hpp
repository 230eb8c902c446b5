#pragma once

// A CSV file of a study's scores, one row for each run, that stands in for running its methods.

#include <filesystem>

#include "io/config_node.hpp"
#include "study/store/results.hpp"

namespace ippkit::study {

/// Ties the plan's `stored` methods to `file`. Refuses it unless it has each of their runs, for the
/// same version of the suite and of the method.
void use_stored_scores(Plan& plan, const ConfigNode& file);

/// Copies the runs of the plan's `stored` methods into the store.
void import_scores(const Plan& plan, const std::filesystem::path& folder);

/// Writes the runs of all studied methods.
void save_scores(const Results& results, const std::filesystem::path& file);

}  // namespace ippkit::study
