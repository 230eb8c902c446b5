#include "study/spec/overrides.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/method.hpp"
#include "sim/scenario.hpp"
#include "study/spec/values.hpp"

namespace ippkit::study {
namespace {

std::string head_of(std::string_view key) { return std::string(key.substr(0, key.find('.'))); }

bool contains(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::find(names, name) != names.end();
}

/// The last word of a dotted key, or the whole key where that would be ambiguous.
std::string axis_label(const ConfigNode& axis, const std::vector<ConfigNode>& axes) {
  const auto last_word = [](std::string key) {
    if (key.ends_with(".type")) {
      key.resize(key.rfind('.'));
    }
    return key.substr(key.rfind('.') + 1);
  };
  const auto alike = std::ranges::count_if(
      axes, [&](const ConfigNode& other) { return last_word(other.key) == last_word(axis.key); });
  return alike > 1 ? axis.key : last_word(axis.key);
}

}  // namespace

bool is_method_key(std::string_view key) { return contains(method_keys(), head_of(key)); }

bool takes_key(const ConfigNode& method, std::string_view key) {
  const std::string head = head_of(key);
  return method.find(head == "mapper" ? "explorer" : head) != nullptr;
}

const std::vector<std::string>& run_keys() {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> both = scenario_keys();
    both.insert(both.end(), method_keys().begin(), method_keys().end());
    return both;
  }();
  return keys;
}

ConfigNode overrides_in(const ConfigNode& entry, const std::vector<std::string>& own,
                        const std::vector<std::string>& heads) {
  std::vector<std::string> valid = own;
  valid.insert(valid.end(), heads.begin(), heads.end());
  ConfigNode undotted = entry;
  ConfigNode overrides = ConfigNode::map(entry.where);
  for (ConfigNode& item : undotted.items) {
    if (contains(heads, head_of(item.key))) {
      overrides.items.push_back(item);
      item.key = head_of(item.key);
    }
  }
  undotted.expect_keys(valid);
  return overrides;
}

void apply_overrides(ConfigNode& config, const ConfigNode& overrides) {
  for (const ConfigNode& item : overrides.items) {
    merge_at(config, item.key, item);
  }
}

void apply_overrides(MethodSpec& method, const ConfigNode& overrides) {
  for (const ConfigNode& item : overrides.items) {
    if (!is_method_key(item.key)) {
      method.scenario_overrides.items.push_back(item);
    } else if (method.path_patterns.empty()) {
      merge_at(method.config, item.key, item);
    } else {
      item.refuse("recorded paths have no components to set");
    }
  }
}

std::vector<SweepPoint> sweep_points(const std::vector<ConfigNode>& axes) {
  std::vector<SweepPoint> points{{"", ConfigNode::map()}};
  double count = 1;
  for (const ConfigNode& axis : axes) {
    if (axis.kind != ConfigNode::Kind::list) {
      axis.refuse("a sweep needs a list of values, such as [1, 2]");
    }
    count *= static_cast<double>(axis.items.size());
    check_run_count(count, axis.where);
  }
  for (const ConfigNode& axis : axes) {
    const std::string label = axis_label(axis, axes);
    std::vector<SweepPoint> longer;
    for (const SweepPoint& point : points) {
      std::vector<std::string> seen;
      for (const ConfigNode& value : as_list(axis)) {
        if (contains(seen, value_text(value))) {
          value.refuse(fmt::format("{} is listed twice", in_quotes(value_text(value))));
        }
        seen.push_back(value_text(value));
        longer.push_back(point);
        longer.back().suffix += fmt::format(" {}={}", label, printable(seen.back()));
        longer.back().overrides.items.push_back(value);
      }
    }
    points = std::move(longer);
  }
  return points;
}

}  // namespace ippkit::study
