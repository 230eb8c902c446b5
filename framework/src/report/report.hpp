#pragma once

#include <filesystem>

#include "study/store/results.hpp"

namespace ippkit::report {

/// Writes the page, the figures and the exports into `folder`, and nowhere else. Prints the tables
/// to standard output, and the missing runs to standard error.
void write_report(const study::Results& results, const std::filesystem::path& folder);

}  // namespace ippkit::report
