#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/config_node.hpp"

namespace ippkit::authoring {

/// How one component fared against one rule.
struct RuleResult {
  enum class Kind { passed, broken, skipped };

  std::string component;  ///< Such as "explorer.gain unknown-area".
  std::string rule;
  Kind kind = Kind::passed;
  std::string detail{};  ///< Unless it passed: on which input, and what happened.
};

struct CheckRequest {
  std::string name;                  ///< A plugin's name, or a method's name or file.
  std::vector<ConfigNode> settings;  ///< Each has a dotted `key`, which begins with a role.
  double seconds = 0;                ///< The most that one rule may take.
};

/// Holds a plugin, or every component of a method, to each rule of its role. The components run
/// only in child processes. Refuses an unknown name and a bad config.
void check(const CheckRequest& request, const std::function<void(const RuleResult&)>& report);

}  // namespace ippkit::authoring
