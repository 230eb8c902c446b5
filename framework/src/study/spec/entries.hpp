#pragma once

// What the scenario and method entries of a study file have in common.

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "ippkit/geometry.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::study {

/// Each value of a list, or the node itself.
std::vector<ConfigNode> as_list(const ConfigNode& node);

long long integer_in(const ConfigNode& node, long long min, long long max);

/// A number, a range such as "11-20", or a list of both. Refuses a repeated seed.
std::vector<std::uint64_t> parse_seeds(const ConfigNode& node);

/// Refuses a study that has grown to `count` runs, if that is past the limit.
void check_run_count(double count, const Location& where);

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

/// The files that a name or a glob stands for, sorted. Refuses a glob that matches nothing.
/// "{scenario}" in it is replaced by `scenario`, whose characters have no special meaning.
std::vector<std::filesystem::path> matching_files(const ConfigNode& pattern,
                                                  const std::string& scenario = "{scenario}");

/// A scalar as written, or else JSON.
std::string value_text(const ConfigNode& node);

/// A non-empty name on one line.
std::string parse_name(const ConfigNode& node);

/// What a scenario in this file is called: its stem, or its folder's name for a "map.yaml".
std::string scenario_name(const std::filesystem::path& file);

/// A layer for ScenarioSpec that sets the start.
std::shared_ptr<const ConfigNode> start_layer(Point start, const Location& where);

/// `common` is null or a map; `sweep` holds only scenarios' keys.
std::vector<ScenarioSpec> parse_scenarios(const ConfigNode& entries, const ConfigNode* common,
                                          const std::vector<ConfigNode>& sweep);
/// `sweep` holds only methods' keys.
std::vector<MethodSpec> parse_methods(const ConfigNode& entries,
                                      const std::vector<ConfigNode>& sweep);

}  // namespace ippkit::study
