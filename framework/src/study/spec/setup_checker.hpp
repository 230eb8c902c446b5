#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "study/spec/plan.hpp"
#include "study/spec/study_file.hpp"

namespace ippkit::study {

struct ScenarioCheck {
  std::string name;
  ConfigNode config;
  std::size_t starts = 0;  ///< How many to sample.
  std::uint64_t starts_seed = 0;
};

struct CheckedScenario {
  ScenarioSetup setup;
  std::vector<std::string> defaults;
  std::vector<Point> starts;  ///< In the map's frame.
};

struct MethodCheck {
  std::string name;
  ConfigNode config;
};

/// Loads scenarios and builds methods for make_plan. That runs plugins' code, which may crash or
/// hang, so where it runs is left to the caller. Bad input throws InputError.
class SetupChecker {
 public:
  using Answer = std::variant<CheckedScenario, LoadFailure>;

  virtual ~SetupChecker() = default;

  /// Calls `done` once for each number below `count`, in no fixed order. A study may have too many
  /// scenarios to hold all their configs, so `request` makes each when it is needed.
  virtual void check_scenarios(std::size_t count,
                               const std::function<ScenarioCheck(std::size_t)>& request,
                               const std::function<void(std::size_t, Answer)>& done) = 0;
  /// A method that could not be built gets a setup with a `failure`.
  virtual std::vector<MethodSetup> check_methods(std::span<const MethodCheck> methods) = 0;
};

}  // namespace ippkit::study
