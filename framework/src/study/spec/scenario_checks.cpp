#include "study/spec/scenario_checks.hpp"

#include <fmt/format.h>

#include <map>

#include "io/files.hpp"
#include "study/spec/overrides.hpp"
#include "study/spec/scenario_list.hpp"

namespace ippkit::study {
namespace {

constexpr std::size_t kMostDefaultsNamed = 3;

ConfigNode config_of(const ScenarioVariant& variant) {
  ConfigNode config = variant.scenario->config();
  apply_overrides(config, variant.overrides);
  return config;
}

/// With stand-ins for the fingerprints, which need the map's cells.
ScenarioSetup failed_setup(const ScenarioVariant& variant, const LoadFailure& failure) {
  ConfigNode config = config_of(variant);
  ConfigNode& map = *config.find("map");
  if (map.kind == ConfigNode::Kind::scalar) {
    map.text = map.as_path();
  }
  const std::string text = json_text(config);
  return {.config = text,
          .content = "",
          .world = fingerprint(variant.scenario->name),
          .map = fingerprint(json_text(map)),
          .version = fingerprint(text),
          .conditions = conditions_in(text),
          .failure = failure.status,
          .reason = failure.reason};
}

/// Names the defaults of the first few scenarios that got any.
class DefaultsNote {
 public:
  void add(std::size_t order, const std::string& scenario,
           const std::vector<std::string>& defaults) {
    ++count_;
    lines_[order] =
        "defaults for " + scenario + ": " + printable(fmt::to_string(fmt::join(defaults, ", ")));
    if (lines_.size() > kMostDefaultsNamed) {
      lines_.erase(std::prev(lines_.end()));
    }
  }

  void print() const {
    for (const auto& [order, line] : lines_) {
      fmt::print(stderr, "{}\n", line);
    }
    if (count_ > lines_.size()) {
      fmt::print(stderr, "defaults for {} more scenarios are in their runs' configs\n",
                 count_ - lines_.size());
    }
  }

 private:
  std::map<std::size_t, std::string> lines_;
  std::size_t count_ = 0;
};

}  // namespace

void add_starts(std::vector<ScenarioSpec>& scenarios, SetupChecker& checker) {
  std::vector<std::size_t> asking;
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    if (scenarios[i].starts > 0) {
      asking.push_back(i);
    }
  }
  std::map<std::size_t, std::vector<Point>> starts;
  const auto request = [&](std::size_t i) {
    const ScenarioSpec& spec = scenarios[asking[i]];
    ConfigNode config = spec.config();
    config.erase("start");
    return ScenarioCheck{spec.name, config, spec.starts, spec.starts_seed};
  };
  checker.check_scenarios(asking.size(), request, [&](std::size_t i, SetupChecker::Answer answer) {
    if (const auto* failure = std::get_if<LoadFailure>(&answer)) {
      scenarios[asking[i]].failure = std::make_shared<const LoadFailure>(*failure);
    } else {
      starts[asking[i]] = std::move(std::get<CheckedScenario>(answer).starts);
    }
  });
  std::vector<ScenarioSpec> expanded;
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    if (scenarios[i].starts == 0) {
      expanded.push_back(std::move(scenarios[i]));
      continue;
    }
    const std::size_t count = scenarios[i].failure ? scenarios[i].starts : starts[i].size();
    for (std::size_t number = 0; number < count; ++number) {
      ScenarioSpec& spec = expanded.emplace_back(scenarios[i]);
      spec.name += fmt::format(" start {}", number + 1);
      if (!spec.failure) {
        spec.layers.push_back(start_layer(starts[i][number], {"a sampled start"}));
      }
    }
  }
  scenarios = std::move(expanded);
}

std::vector<ScenarioSetup> check_scenarios(
    std::size_t count, const std::function<ScenarioVariant(std::size_t)>& variant,
    SetupChecker& checker) {
  std::vector<ScenarioSetup> setups(count);
  std::vector<std::size_t> asking;
  for (std::size_t i = 0; i < count; ++i) {
    if (const ScenarioVariant asked = variant(i); asked.scenario->failure) {
      setups[i] = failed_setup(asked, *asked.scenario->failure);
    } else {
      asking.push_back(i);
    }
  }
  DefaultsNote defaults;
  const auto request = [&](std::size_t i) {
    const ScenarioVariant asked = variant(asking[i]);
    return ScenarioCheck{asked.scenario->name, config_of(asked)};
  };
  checker.check_scenarios(asking.size(), request, [&](std::size_t i, SetupChecker::Answer answer) {
    const ScenarioVariant asked = variant(asking[i]);
    if (const auto* failure = std::get_if<LoadFailure>(&answer)) {
      setups[asking[i]] = failed_setup(asked, *failure);
      return;
    }
    auto& checked = std::get<CheckedScenario>(answer);
    setups[asking[i]] = std::move(checked.setup);
    if (asked.overrides.items.empty() && !checked.defaults.empty()) {
      defaults.add(i, asked.scenario->name, checked.defaults);
    }
  });
  defaults.print();
  return setups;
}

}  // namespace ippkit::study
