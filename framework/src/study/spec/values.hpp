#pragma once

// Reads the plain values of a study file: lists, numbers, seeds, names and file patterns. Each
// function refuses a bad one at its place.

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/config_node.hpp"

namespace ippkit::study {

/// Each value of a list, or the node itself.
std::vector<ConfigNode> as_list(const ConfigNode& node);

long long integer_in(const ConfigNode& node, long long min, long long max);

/// A number, a range such as "11-20", or a list of both. Refuses a repeated seed.
std::vector<std::uint64_t> parse_seeds(const ConfigNode& node);

/// Refuses a study that has grown to `count` runs, if that is past the limit.
void check_run_count(double count, const Location& where);

/// The files that a name or a glob stands for, sorted. Refuses a glob that matches nothing.
/// "{scenario}" in it is replaced by `scenario`, whose characters have no special meaning.
std::vector<std::filesystem::path> matching_files(const ConfigNode& pattern,
                                                  const std::string& scenario = "{scenario}");

/// A scalar as written, or else one line such as "{type: lidar, range: [1, 2]}".
std::string value_text(const ConfigNode& node);

/// A non-empty name on one line.
std::string parse_name(const ConfigNode& node);

/// What a scenario in this file is called: its stem, or its folder's name for a "map.yaml".
std::string scenario_name(const std::filesystem::path& file);

}  // namespace ippkit::study
