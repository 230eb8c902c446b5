#pragma once

#include <memory>
#include <vector>

#include "ippkit/geometry.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// Expands a study file's `scenarios`. `common` is null or a map; `sweep` holds only scenarios'
/// keys.
std::vector<ScenarioSpec> parse_scenarios(const ConfigNode& entries, const ConfigNode* common,
                                          const std::vector<ConfigNode>& sweep);

/// A layer for ScenarioSpec that sets the start.
std::shared_ptr<const ConfigNode> start_layer(Point start, const Location& where);

}  // namespace ippkit::study
