#include <fmt/format.h>

#include <cmath>

#include "commands.hpp"
#include "plugin/composer.hpp"
#include "sim/method.hpp"

namespace ippkit::cli {
namespace {

ConfigNode strings(const std::vector<std::string>& words) {
  ConfigNode list = ConfigNode::list({});
  for (const std::string& word : words) {
    list.items.push_back(ConfigNode::string(word));
  }
  return list;
}

ConfigNode plugin_node(const Plugin& plugin) {
  const auto limit = [](double value) {
    return std::isfinite(value) ? ConfigNode::number(value) : ConfigNode{};
  };
  ConfigNode parameters = ConfigNode::list({});
  for (const ParameterInfo& info : describe(plugin)) {
    ConfigNode& node = parameters.items.emplace_back();
    node.set("name", ConfigNode::string(info.name));
    node.set("kind", ConfigNode::string(info.kind));
    node.set("default", info.fallback);
    node.set("unit", ConfigNode::string(info.unit));
    node.set("min", limit(info.min));
    node.set("max", limit(info.max));
    node.set("choices", strings(info.choices));
    node.set("help", ConfigNode::string(info.help));
  }
  ConfigNode node;
  node.set("name", ConfigNode::string(plugin.entry->name));
  node.set("role", ConfigNode::string(plugin.entry->role));
  node.set("summary", ConfigNode::string(plugin.entry->summary));
  node.set("given_truth", ConfigNode::boolean(asks_for_truth(plugin)));
  node.set("library", ConfigNode::string(plugin.file));
  node.set("parameters", parameters);
  return node;
}

std::string allowed(const ParameterInfo& info) {
  std::string text =
      info.choices.empty() ? info.kind : fmt::format("{}", fmt::join(info.choices, " | "));
  if (std::isfinite(info.min)) {
    text += fmt::format(" from {}", info.min);
  }
  if (std::isfinite(info.max)) {
    text += fmt::format(" up to {}", info.max);
  }
  return info.unit.empty() ? text : text + ", in " + info.unit;
}

std::string marked_summary(const Plugin& plugin) {
  return printable(plugin.entry->summary) +
         std::string(asks_for_truth(plugin) ? kGivenTruthMark : "");
}

void print_details(const Plugin& plugin) {
  fmt::print("{} ({}): {}\n", printable(plugin.entry->name), plugin.entry->role,
             marked_summary(plugin));
  for (const ParameterInfo& info : describe(plugin)) {
    fmt::print("  {} = {}  ({})\n      {}\n", printable(info.name), json_text(info.fallback),
               printable(allowed(info)), printable(info.help));
  }
  fmt::print("  library: {}\n", printable(plugin.file.string()));
}

void print_overview(const std::vector<Plugin>& plugins) {
  std::string_view role;
  for (const Plugin& plugin : plugins) {
    if (role != plugin.entry->role) {
      role = plugin.entry->role;
      fmt::print("{}\n", role);
    }
    fmt::print("  {:<20} {}\n", printable(plugin.entry->name), marked_summary(plugin));
  }
  fmt::print("\nmethods:");
  for (const std::string& name : method_names()) {
    fmt::print(" {}", printable(name));
  }
  fmt::print("\n");
  for (const std::string& absence : left_out_plugins()) {
    fmt::print("note: {}\n", absence);
  }
}

class PluginsCommand final : public Command {
 public:
  std::vector<Argument> arguments() override {
    return {
        {"NAME", &name_, "The plugin whose parameters to show; without it, all plugins are listed"},
        {"--json", &json_, "Print a JSON list of plugins with their parameters"}};
  }

  int run() override {
    const std::vector<Plugin> plugins = name_ ? plugins_named(*name_) : all_plugins();
    if (json_) {
      ConfigNode list = ConfigNode::list({});
      for (const Plugin& plugin : plugins) {
        list.items.push_back(plugin_node(plugin));
      }
      fmt::print("{}\n", json_text(list));
    } else if (name_) {
      for (const Plugin& plugin : plugins) {
        print_details(plugin);
      }
    } else {
      print_overview(plugins);
    }
    return 0;
  }

 private:
  std::optional<std::string> name_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> plugins_command() { return std::make_unique<PluginsCommand>(); }

}  // namespace ippkit::cli
