#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/config_node.hpp"

namespace ippkit::test {

/// Everything that a component gave out in one trial, as a row of numbers.
using Output = std::vector<double>;

/// Each role has this many tiny worlds or inputs, the cheapest first.
inline constexpr int kTrials = 3;

/// What the component that `config` describes gives out in a trial. Nothing if its run fails.
/// Throws InputError if the config is refused.
std::optional<Output> output_of(std::string_view role, const ConfigNode& config, int trial);

}  // namespace ippkit::test
