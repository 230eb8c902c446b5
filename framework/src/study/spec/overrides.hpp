#pragma once

// The keys that a study file lays over a scenario or a method, one by one or as a sweep.

#include <string>
#include <string_view>
#include <vector>

#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// Whether a key, dotted or not, belongs to a method. Any other is a scenario's.
bool is_method_key(std::string_view key);
/// Whether `method` has the part that the method's key `key` would change.
bool takes_key(const ConfigNode& method, std::string_view key);

/// The entries of a map apart from those named `own`. Each must begin with one of `heads`.
ConfigNode overrides_in(const ConfigNode& entry, const std::vector<std::string>& own,
                        const std::vector<std::string>& heads);
/// The top-level keys of scenarios and of methods.
const std::vector<std::string>& run_keys();

/// Lays a map, whose keys may be dotted, over `config`.
void apply_overrides(ConfigNode& config, const ConfigNode& overrides);
/// Lays each entry over the method's config or adds it to its scenario overrides.
void apply_overrides(MethodSpec& method, const ConfigNode& overrides);

struct SweepPoint {
  std::string suffix;  ///< Such as " count=3 epsilon=0.1".
  ConfigNode overrides;
};

/// Every combination of the values of `axes`, each a key with a list. One, empty, if there is none.
std::vector<SweepPoint> sweep_points(const std::vector<ConfigNode>& axes);

}  // namespace ippkit::study
