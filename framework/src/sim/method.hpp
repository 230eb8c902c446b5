#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/config_node.hpp"

namespace ippkit {

/// What follows the name of a method or component that asks for the true map, wherever it is shown.
inline constexpr std::string_view kGivenTruthMark = " (given the true map)";

/// An algorithm, checked: a mapper with an explorer, or a reference.
struct Method {
  ConfigNode config;                         ///< Fully resolved.
  std::vector<std::filesystem::path> files;  ///< Its plugin libraries and file parameters.
  bool given_truth = false;                  ///< One of its components asks for the true map.

  [[nodiscard]] bool is_reference() const { return config.find("reference") != nullptr; }
};

/// Every top-level key of a method: mapper, explorer and reference.
const std::vector<std::string>& method_keys();

/// The names of the method files that are shipped, or lie in a user's plugin folder.
std::vector<std::string> method_names();

/// The unresolved method that `name_or_file` names: a file, one of method_names(), or an explorer
/// or reference plugin with its defaults. A saved result.json gives its method.
ConfigNode read_method(const ConfigNode& name_or_file);

/// Moves the method's keys out of a config that holds a whole run.
ConfigNode take_method(ConfigNode& config);

/// What is left of such a config without its method and its seed.
ConfigNode scenario_part(ConfigNode config);

/// Checks everything and fills in the defaults. Throws InputError. A `tuned_on` key is a note for
/// reports, and is left out.
Method load_method(ConfigNode config);

/// A resolved config without the predictors that predict nothing, so that a component which comes
/// to take a predictor keeps its version, and its stored scores.
ConfigNode without_idle_predictors(ConfigNode config);

}  // namespace ippkit
