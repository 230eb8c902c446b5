// Every declared parameter of every plugin must change what the plugin gives out. Plugins and
// parameters come from the registry, so a new one is covered as it is. If one matters only together
// with other settings, or takes values that its declaration does not list, add a row to kNeeds.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "role_outputs.hpp"
#include "support/files.hpp"
#include "support/tiny_onnx.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

struct Need {
  std::string_view parameter;  // role.plugin.parameter
  std::string_view settings;   // The plugin's other settings, as YAML.
  std::string_view value{};    // A value to try, as YAML; for a file, its content.
};

const std::string kTinyModel = onnx_bytes({.weights = {0, 0, 0, 1}});

const std::array kNeeds{
    // Their default, -1, stands for a value that follows the range.
    Need{"explorer.aep.min_score", "{}", "0.1"},
    Need{"explorer.distance-advantage.window", "{}", "2"},
    // With more effort it finds the same tour whichever edges it tries first.
    Need{"path_solver.lin-kernighan.neighbours", "{effort: 0}"},
    // Only a move that meets a wall asks the avoider.
    Need{"placer.free-arc.avoider", "{disc: euclidean, step_gain: 1, generations: 30}"},
    Need{"placer.free-arc.importance", "{}", "1 9\n9 1\n"},
    Need{"predictor.network.file", "{}", kTinyModel},
};

// Its behaviour is that of a user's script, which its own tests supply.
constexpr std::string_view kScriptHost = "python";

std::string key_of(const Plugin& plugin) {
  return std::string(plugin.entry->role) + "." + plugin.entry->name;
}

// Smaller values come first, as they tend to run faster.
std::vector<ConfigNode> other_numbers(const ParameterInfo& info) {
  const double usual =
      (info.kind == "pair" ? info.fallback.items.at(0) : info.fallback).as_number();
  const double unit = usual == 0 ? 1 : usual;
  std::vector<double> tried{usual};
  std::vector<ConfigNode> values;
  for (const double raw : {unit / 2, unit / 10, 0.0, usual + 2, unit * 2, unit * 10}) {
    const double value =
        std::clamp(info.kind == "integer" ? std::round(raw) : raw, info.min, info.max);
    if (std::ranges::count(tried, value) == 0) {
      tried.push_back(value);
      values.push_back(ConfigNode::number(value));
    }
  }
  return values;
}

std::vector<ConfigNode> other_values(const ParameterInfo& info) {
  if (info.kind == "boolean") {
    return {ConfigNode::boolean(!info.fallback.as_boolean())};
  }
  if (info.kind == "integer" || info.kind == "number" || info.kind == "pair") {
    return other_numbers(info);
  }
  const bool is_role = std::ranges::count(role_names(), info.kind) > 0;
  const ConfigNode* type = info.fallback.find("type");
  const std::string& usual = (type != nullptr ? *type : info.fallback).text;
  std::vector<ConfigNode> values;
  for (const std::string& word : is_role ? plugin_names(info.kind) : info.choices) {
    if (word != usual && word != kScriptHost) {
      values.push_back(ConfigNode::string(word));
    }
  }
  // A role with only one plugin can still be given other settings.
  if (is_role && values.empty()) {
    for (const ParameterInfo& inner : describe(find_plugin(info.kind, usual, {"test"}))) {
      for (const ConfigNode& value : other_values(inner)) {
        values.emplace_back(ConfigNode::map()).set(inner.name, value);
      }
    }
  }
  return values;
}

// The output with no parameter changed. It must repeat, or any change would seem to matter.
const Output& usual_output(std::string_view role, const ConfigNode& config, int trial) {
  static std::map<std::string, Output> known;
  const std::string key = std::string(role) + json_text(config) + std::to_string(trial);
  if (!known.contains(key)) {
    const std::optional<Output> output = output_of(role, config, trial);
    EXPECT_TRUE(output) << key << " fails";
    EXPECT_TRUE(output == output_of(role, config, trial)) << key << " does not repeat";
    known[key] = output.value_or(Output{});
  }
  return known[key];
}

// A value that is refused, or that makes the run fail, shows nothing.
bool matters(std::string_view role, const ConfigNode& config, std::string_view key,
             const std::vector<ConfigNode>& values) {
  for (int trial = 0; trial < kTrials; ++trial) {
    const Output& usual = usual_output(role, config, trial);
    for (const ConfigNode& value : values) {
      ConfigNode changed = config;
      merge_at(changed, key, value);
      std::optional<Output> output;
      refusal([&] { output = output_of(role, changed, trial); });
      if (output && *output != usual) {
        return true;
      }
    }
  }
  return false;
}

bool matters(const Plugin& plugin, const ParameterInfo& info) {
  const std::string key = key_of(plugin) + "." + info.name;
  const auto* row = std::ranges::find(kNeeds, key, &Need::parameter);
  const Need need = row != kNeeds.end() ? *row : Need{key, "{}"};
  ConfigNode config = parse_yaml(need.settings, {"kNeeds"});
  config.set("type", ConfigNode::string(plugin.entry->name));
  const TempFolder folder;
  std::vector<ConfigNode> values = other_values(info);
  if (!need.value.empty()) {
    values = {info.kind == "file" ? ConfigNode::string(folder.write("value", need.value))
                                  : parse_yaml(need.value, {"kNeeds"})};
  }
  return matters(plugin.entry->role, config, info.name, values);
}

class EveryParameter : public testing::TestWithParam<std::string> {};

TEST_P(EveryParameter, ChangesSomething) {
  for (const std::string& name : plugin_names(GetParam())) {
    if (name != kScriptHost) {
      const Plugin plugin = find_plugin(GetParam(), name, {"test"});
      for (const ParameterInfo& info : describe(plugin)) {
        EXPECT_TRUE(matters(plugin, info))
            << key_of(plugin) << ": no value tried for '" << info.name << "' changes anything";
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(OfRole, EveryParameter, testing::ValuesIn(role_names()),
                         [](const auto& role) { return role.param; });

TEST(ParameterCheck, HasNoRowForAParameterThatIsGone) {
  std::vector<std::string> keys;
  for (const Plugin& plugin : all_plugins()) {
    if (plugin.entry->name != kScriptHost) {
      for (const ParameterInfo& info : describe(plugin)) {
        keys.push_back(key_of(plugin) + "." + info.name);
      }
    }
  }
  for (const Need& need : kNeeds) {
    EXPECT_EQ(std::ranges::count(keys, need.parameter), 1) << need.parameter;
  }
}

// cost-utility asks for each gain from the place itself, where this penalty is nil.
TEST(ParameterCheck, NoticesASettingWithNoEffect) {
  const ConfigNode config = parse_yaml("{type: cost-utility}", {"test"});
  const std::vector values{ConfigNode::number(3)};
  EXPECT_FALSE(matters("explorer", config, "gain.distance_penalty", values));
  EXPECT_TRUE(matters("explorer", config, "gain.rays", values));
}

}  // namespace
}  // namespace ippkit::test
