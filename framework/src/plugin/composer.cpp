#include "plugin/composer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/text.hpp"
#include "io/yaml.hpp"
#include "plugin/crash_watch.hpp"

namespace ippkit {
namespace {

using Pair = std::array<double, 2>;

// More than any real method needs; it stops a component whose default child is itself.
constexpr std::ptrdiff_t kDeepestNesting = 32;

std::uint64_t stream_seed(std::uint64_t seed, std::string_view key) {
  for (const char letter : key) {
    seed = Random(seed).bits() ^ static_cast<unsigned char>(letter);
  }
  return Random(seed).bits();
}

ConfigNode node_of(bool value) { return ConfigNode::boolean(value); }
ConfigNode node_of(int value) { return ConfigNode::number(value); }
ConfigNode node_of(double value) { return ConfigNode::number(value); }
ConfigNode node_of(const std::string& value) { return ConfigNode::string(value); }
ConfigNode node_of(const FileName& value) { return ConfigNode::string(value.path); }
ConfigNode node_of(const Pair& value) {
  return ConfigNode::list({node_of(value[0]), node_of(value[1])});
}

void check_range(const ConfigNode& node, double value, const About& about) {
  if (value >= about.min && value <= about.max) {
    return;
  }
  const std::string rule = std::isinf(about.max) ? "at least " + number_text(about.min)
                           : std::isinf(about.min)
                               ? "at most " + number_text(about.max)
                               : fmt::format("from {} to {}", about.min, about.max);
  node.refuse(fmt::format("{} is out of range: it must be {}{}{}", number_text(value), rule,
                          about.unit.empty() ? "" : " ", about.unit));
}

void read_value(const ConfigNode& node, const About& /*about*/, bool& value) {
  value = node.as_boolean();
}

void read_value(const ConfigNode& node, const About& about, int& value) {
  const auto given = static_cast<double>(node.as_integer());
  check_range(node, given, about);
  check_range(node, given,
              {.min = std::numeric_limits<int>::min(), .max = std::numeric_limits<int>::max()});
  value = static_cast<int>(given);
}

void read_value(const ConfigNode& node, const About& about, double& value) {
  value = node.as_number();
  check_range(node, value, about);
}

void read_value(const ConfigNode& node, const About& about, Pair& value) {
  const bool is_list = node.kind == ConfigNode::Kind::list;
  if (is_list && node.items.size() != 2) {
    node.refuse(fmt::format("expected two numbers, got {}", node.items.size()));
  }
  for (std::size_t i = 0; i < 2; ++i) {
    ConfigNode element = is_list ? node.items[i] : node;
    element.key = node.key;
    read_value(element, about, value.at(i));
  }
}

void read_value(const ConfigNode& node, const About& about, std::string& value) {
  value = node.as_string();
  const std::vector<std::string> choices(about.choices.begin(), about.choices.end());
  if (!choices.empty() && std::ranges::count(choices, value) == 0) {
    node.refuse(fmt::format("unknown value {}; {}", in_quotes(value), suggest(value, choices)));
  }
}

void read_value(const ConfigNode& node, const About& /*about*/, FileName& value) {
  value.path = node.as_string().empty() ? "" : node.as_path();
  std::error_code error;
  if (!value.path.empty() && !std::filesystem::is_regular_file(value.path, error)) {
    node.refuse("there is no file " + in_quotes(value.path));
  }
}

std::vector<ParameterInfo> read_defaults(Composer& composer, const Plugin& plugin) {
  const std::unique_ptr<Component> component = plugin.entry->create();
  ConfigNode defaults = ConfigNode::map({plugin.file});
  return composer.read(defaults, plugin.entry->role,
                       [&](Parameters& parameters) { component->declare(parameters); });
}

}  // namespace

// Hands one map of the config to a declare() call, and collects what it resolves to.
class ParameterReader final : public Parameters {
 public:
  ParameterReader(Composer& composer, const ConfigNode& given, std::string key)
      : composer_(composer), given_(given), key_(std::move(key)) {
    resolved_ = ConfigNode::map(given.where);
    resolved_.key = given.key;
  }

  [[noreturn]] void refuse(std::string_view name, std::string_view reason) override {
    const ConfigNode* entry = given_.find(name);
    ippkit::refuse((entry != nullptr ? *entry : given_).where,
                   fmt::format("{}: {}", dotted(name), reason));
  }

  void add_truth(const CellSet*& member) override {
    member = composer_.truth_;
    composer_.gave_truth_ = true;
  }

  // The key is left out of the resolved config, so that only its first reading warns.
  void retire(std::string_view name, std::string_view reason) override {
    retired_.emplace_back(name);
    if (const ConfigNode* entry = given_.find(name)) {
      const std::string place = entry->where.source.empty() ? "" : entry->where.text() + ": ";
      warn(fmt::format("{}{} is ignored: {}", place, dotted(name), reason));
    }
  }

  // Refuses the keys that nothing declared.
  ConfigNode finish() {
    std::vector<std::string> valid;
    valid.reserve(declared_.size());
    for (const ParameterInfo& info : declared_) {
      valid.push_back(info.name);
    }
    ConfigNode named = given_;
    named.key = key_;
    for (const std::string& name : retired_) {
      named.erase(name);
    }
    named.expect_keys(valid);
    return std::move(resolved_);
  }

  void note_file(const std::filesystem::path& file) { composer_.files_.push_back(file); }

  [[nodiscard]] const std::vector<ParameterInfo>& declared() const { return declared_; }

 private:
  [[nodiscard]] std::string dotted(std::string_view name) const {
    return key_.empty() ? std::string(name) : fmt::format("{}.{}", key_, name);
  }

  void note(std::string_view name, std::string_view kind, ConfigNode fallback, const About& about) {
    if (name == "type" || resolved_.find(name) != nullptr) {
      throw std::logic_error(
          fmt::format("{}: the parameter's name is reserved or declared twice", dotted(name)));
    }
    declared_.push_back({std::string(name),
                         std::string(kind),
                         std::move(fallback),
                         std::string(about.help),
                         std::string(about.unit),
                         about.min,
                         about.max,
                         {about.choices.begin(), about.choices.end()}});
  }

  void bind(std::string_view name, Target target, const About& about) override {
    constexpr std::array kKinds{"boolean", "integer", "number", "pair", "string", "file"};
    const auto current = [&] {
      return std::visit([](auto* value) { return node_of(*value); }, target);
    };
    note(name, kKinds.at(target.index()), current(), about);
    Location where = given_.where;
    if (const ConfigNode* entry = given_.find(name)) {
      ConfigNode node = *entry;
      node.key = dotted(name);
      std::visit([&](auto* value) { read_value(node, about, *value); }, target);
      where = node.where;
    }
    resolved_.set(std::string(name), current()).where = where;
    if (auto* const* file = std::get_if<FileName*>(&target);
        file != nullptr && !(*file)->path.empty()) {
      composer_.files_.emplace_back((*file)->path);
    }
  }

  std::unique_ptr<Component> compose(std::string_view name, std::string_view role,
                                     std::string_view fallback, std::string_view help) override {
    ConfigNode config = ConfigNode::map(given_.where);
    if (fallback.starts_with('{')) {
      config = parse_yaml(fallback, {"the default of " + dotted(name)});
    } else {
      config.set("type", ConfigNode::string(std::string(fallback), given_.where));
    }
    note(name, role, config.items.size() == 1 ? config.items.front() : config, {.help = help});
    if (const ConfigNode* entry = given_.find(name)) {
      merge(config, *entry);
      config.where = entry->where;
    }
    auto component = composer_.build(role, config, dotted(name));
    resolved_.set(std::string(name), std::move(config));
    return component;
  }

  Composer& composer_;
  const ConfigNode& given_;
  std::string key_;
  ConfigNode resolved_;
  std::vector<ParameterInfo> declared_;
  std::vector<std::string> retired_;
};

std::unique_ptr<Component> Composer::build(std::string_view role, ConfigNode& config,
                                           const std::string& key) {
  if (std::ranges::count(key, '.') > kDeepestNesting) {
    refuse(config.where, "components are nested too deeply at " + in_quotes(key));
  }
  const bool is_word = config.kind == ConfigNode::Kind::scalar;
  if (!is_word && config.find("type") == nullptr) {
    refuse(config.where,
           fmt::format("{}: it needs a 'type'; {}", key, suggest("", plugin_names(role))));
  }
  const ConfigNode type = is_word ? config : *config.find("type");
  const Plugin plugin = find_plugin(role, type.as_string(), type.where);
  files_.push_back(plugin.file);

  WatchSlot* slot = watch_slot(*plugin.entry, key);
  const AtWork mark(slot);
  std::unique_ptr<Component> component = plugin.entry->create();
  component->random_ = Random(stream_seed(seed_, key));
  component->trace_ = trace_;
  config.kind = ConfigNode::Kind::map;
  config.erase("type");
  read(config, key, [&](Parameters& parameters) { component->declare(parameters); });
  config.items.insert(config.items.begin(), ConfigNode::string(type.text, type.where))->key =
      "type";
  return watched(std::move(component), role, slot, trace_);
}

std::vector<ParameterInfo> Composer::read(ConfigNode& config, const std::string& key,
                                          const std::function<void(Parameters&)>& declare) {
  ParameterReader reader(*this, config, key);
  declare(reader);
  config = reader.finish();
  return reader.declared();
}

void note_file(Parameters& parameters, const std::filesystem::path& file) {
  if (auto* reader = dynamic_cast<ParameterReader*>(&parameters)) {
    reader->note_file(file);
  }
}

std::vector<ParameterInfo> describe(const Plugin& plugin) {
  Composer composer;
  return read_defaults(composer, plugin);
}

bool asks_for_truth(const Plugin& plugin) {
  Composer composer;
  try {
    read_defaults(composer, plugin);
  } catch (const InputError&) {
    // One that needs a setting has still said what it asked for until then.
  }
  return composer.gave_truth();
}

}  // namespace ippkit
