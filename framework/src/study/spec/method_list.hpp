#pragma once

#include <vector>

#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// Expands a study file's `methods`. `sweep` holds only methods' keys.
std::vector<MethodSpec> parse_methods(const ConfigNode& entries,
                                      const std::vector<ConfigNode>& sweep);

}  // namespace ippkit::study
