#include "study/spec/scenario_checks.hpp"

#include <fmt/core.h>

#include <map>

#include "io/files.hpp"
#include "study/execute/messages.hpp"
#include "study/spec/entries.hpp"

namespace ippkit::study {
namespace {

constexpr std::size_t kMostNamed = 3;

CheckedScenario answer_about(const ScenarioSpec& scenario, const Outcome& outcome) {
  return decode<CheckedScenario>(answer_of(outcome, "in the scenario " + in_quotes(scenario.name)));
}

Loss loss_of(const ScenarioSpec& scenario, const Outcome& outcome) {
  warn(fmt::format("the runs on {} are lost: {} while it was loaded: {}", in_quotes(scenario.name),
                   status_name(outcome.status),
                   printable(outcome.text.substr(0, outcome.text.find('\n')))));
  return {std::string(status_name(outcome.status)),
          "while the scenario was loaded: " + outcome.text};
}

ConfigNode config_of(const ScenarioVariant& variant) {
  ConfigNode config = variant.scenario->config();
  apply_overrides(config, variant.overrides);
  return config;
}

/// With stand-ins for the fingerprints, which need the map's cells.
ScenarioSetup lost_setup(const ScenarioVariant& variant, const Loss& loss) {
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
          .failure = loss.status,
          .reason = loss.reason};
}

/// Names the defaults of the first few scenarios that got any.
class DefaultsNote {
 public:
  void add(std::size_t order, const std::string& scenario,
           const std::vector<std::string>& defaults) {
    ++count_;
    std::string& line = lines_[order] = "defaults for " + scenario + ":";
    for (const std::string& entry : defaults) {
      line += (&entry == defaults.data() ? " " : ", ") + printable(entry);
    }
    if (lines_.size() > kMostNamed) {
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

void add_starts(std::vector<ScenarioSpec>& scenarios, WorkerPool& workers) {
  std::vector<std::size_t> asking;
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    if (scenarios[i].starts > 0) {
      asking.push_back(i);
    }
  }
  std::map<std::size_t, std::vector<Point>> starts;
  workers.run({asking.size(),
               [&](std::size_t i) {
                 const ScenarioSpec& spec = scenarios[asking[i]];
                 ConfigNode config = spec.config();
                 config.erase("start");
                 return encode(ScenarioCheck{config, spec.starts, spec.starts_seed});
               },
               [&](std::size_t i, const Outcome& outcome) {
                 ScenarioSpec& spec = scenarios[asking[i]];
                 if (outcome.reply) {
                   starts[asking[i]] = answer_about(spec, outcome).starts;
                 } else {
                   spec.loss = std::make_shared<const Loss>(loss_of(spec, outcome));
                 }
               }});
  std::vector<ScenarioSpec> expanded;
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    if (scenarios[i].starts == 0) {
      expanded.push_back(std::move(scenarios[i]));
      continue;
    }
    const std::size_t count = scenarios[i].loss ? scenarios[i].starts : starts[i].size();
    for (std::size_t number = 0; number < count; ++number) {
      ScenarioSpec& spec = expanded.emplace_back(scenarios[i]);
      spec.name += fmt::format(" start {}", number + 1);
      if (!spec.loss) {
        spec.layers.push_back(start_layer(starts[i][number], {"a sampled start"}));
      }
    }
  }
  scenarios = std::move(expanded);
}

std::vector<ScenarioSetup> check_scenarios(
    std::size_t count, const std::function<ScenarioVariant(std::size_t)>& variant,
    WorkerPool& workers) {
  std::vector<ScenarioSetup> setups(count);
  std::vector<std::size_t> asking;
  for (std::size_t i = 0; i < count; ++i) {
    if (const ScenarioVariant asked = variant(i); asked.scenario->loss) {
      setups[i] = lost_setup(asked, *asked.scenario->loss);
    } else {
      asking.push_back(i);
    }
  }
  DefaultsNote defaults;
  workers.run({asking.size(),
               [&](std::size_t i) { return encode(ScenarioCheck{config_of(variant(asking[i]))}); },
               [&](std::size_t i, const Outcome& outcome) {
                 const ScenarioVariant asked = variant(asking[i]);
                 if (!outcome.reply) {
                   setups[asking[i]] = lost_setup(asked, loss_of(*asked.scenario, outcome));
                   return;
                 }
                 CheckedScenario checked = answer_about(*asked.scenario, outcome);
                 setups[asking[i]] = std::move(checked.setup);
                 if (asked.overrides.items.empty() && !checked.defaults.empty()) {
                   defaults.add(i, asked.scenario->name, checked.defaults);
                 }
               }});
  defaults.print();
  return setups;
}

}  // namespace ippkit::study
