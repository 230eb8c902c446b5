#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "io/config_node.hpp"
#include "sim/scenario.hpp"

namespace ippkit::cli {

/// The argument WORLD, which names a scenario or a map, and the flags that override its keys.
class ScenarioArguments {
 public:
  /// WORLD, --start, --range, --radius, --resolution, --coverage, --sensor, --tolerance and --set.
  std::vector<Argument> arguments();

  [[nodiscard]] const std::string& world() const { return world_; }
  /// WORLD's unresolved scenario with the flags on top, and every --set of a scenario's key.
  [[nodiscard]] ConfigNode scenario() const;
  /// The same for another scenario, such as a suite's row.
  [[nodiscard]] ConfigNode with_flags(ConfigNode config) const;
  /// The method and `seed` that WORLD holds if it is a saved run; otherwise an empty map.
  [[nodiscard]] ConfigNode saved_run() const;
  /// Each --set of a method's key, in order, as a node whose `key` is the dotted key.
  [[nodiscard]] std::vector<ConfigNode> method_settings() const;
  /// An unresolved method with those on top.
  [[nodiscard]] ConfigNode with_method_settings(ConfigNode method) const;

 private:
  [[nodiscard]] std::vector<ConfigNode> settings() const;

  std::string world_;
  std::optional<std::string> start_, range_, radius_, resolution_, coverage_, sensor_, tolerance_;
  std::vector<std::string> settings_;
};

/// The `seed` of a saved run, or 0 if it has none.
std::uint64_t saved_seed(const ConfigNode& saved);

/// Tells on standard error which defaults the scenario got, if any.
void print_defaults(const Scenario& scenario);

}  // namespace ippkit::cli
