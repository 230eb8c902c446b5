#include "sim/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "plugin/composer.hpp"
#include "plugin/installation.hpp"
#include "sim/defaults.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> method_files() {
  std::vector<fs::path> folders{data_folder() / "methods"};
  folders.insert(folders.end(), user_plugin_folders().begin(), user_plugin_folders().end());
  std::vector<fs::path> files;
  for (const fs::path& folder : folders) {
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder, error)) {
      if (entry.path().extension() == ".yaml") {
        files.push_back(entry.path());
      }
    }
  }
  return files;
}

ConfigNode read_method_file(const fs::path& file) {
  ConfigNode config = read_config(file);
  return config.find("map") != nullptr ? take_method(config) : config;
}

}  // namespace

const std::vector<std::string>& method_keys() {
  static const std::vector<std::string> keys{"mapper", "explorer", "reference"};
  return keys;
}

std::vector<std::string> method_names() {
  std::set<std::string> names;
  for (const fs::path& file : method_files()) {
    names.insert(file.stem());
  }
  return {names.begin(), names.end()};
}

ConfigNode read_method(const ConfigNode& name_or_file) {
  const std::string& name = name_or_file.as_string();
  std::vector<fs::path> files = method_files();
  std::erase_if(files, [&](const fs::path& file) { return file.stem() != name; });
  if (files.size() > 1 && !fs::equivalent(files[0], files[1])) {
    name_or_file.refuse(fmt::format("duplicate method name {}: it is both {} and {}",
                                    in_quotes(name), in_quotes(files[0].string()),
                                    in_quotes(files[1].string())));
  }
  if (!files.empty()) {
    return read_method_file(files.front());
  }
  std::vector<std::string> known = method_names();
  for (const char* role : {"explorer", "reference"}) {
    for (const std::string& plugin : plugin_names(role)) {
      if (plugin == name) {
        ConfigNode config = ConfigNode::map(name_or_file.where);
        config.set(role, ConfigNode::map(name_or_file.where)).set("type", name_or_file);
        return config;
      }
      if (std::ranges::count(known, plugin) == 0) {
        known.push_back(plugin);
      }
    }
  }
  std::error_code error;
  if (name.find_first_of("./") == std::string::npos &&
      !fs::is_regular_file(name_or_file.as_path(), error)) {
    refuse_if_left_out("explorer", name, name_or_file.where);
    refuse_if_left_out("reference", name, name_or_file.where);
    name_or_file.refuse(
        fmt::format("unknown method {}; {}", in_quotes(name), suggest(name, known)));
  }
  return read_method_file(name_or_file.as_path());
}

ConfigNode take_method(ConfigNode& config) {
  ConfigNode method = ConfigNode::map(config.where);
  for (const std::string& key : method_keys()) {
    if (const ConfigNode* entry = config.find(key)) {
      method.set(key, *entry);
      config.erase(key);
    }
  }
  return method;
}

ConfigNode scenario_part(ConfigNode config) {
  take_method(config);
  config.erase("seed");
  return config;
}

Method load_method(ConfigNode config) {
  config.erase("tuned_on");
  config.expect_keys(method_keys());
  Method method{ConfigNode::map(config.where), {}};
  if (const ConfigNode* reference = config.find("reference")) {
    for (const ConfigNode& entry : config.items) {
      if (&entry != reference) {
        entry.refuse("a method is a reference, or an explorer with its mapper, but not both");
      }
    }
    method.config.set("reference", *reference);
  } else if (const ConfigNode* explorer = config.find("explorer")) {
    method.config.set("mapper", with_default_type(config, "mapper"));
    method.config.set("explorer", *explorer);
  } else {
    config.refuse("a method needs an 'explorer' or a 'reference'");
  }
  Composer composer;
  for (ConfigNode& component : method.config.items) {
    const std::string role = component.key;
    composer.build(role, component, role);
  }
  method.files = composer.files();
  method.given_truth = composer.gave_truth();
  return method;
}

ConfigNode without_idle_predictors(ConfigNode config) {
  static const std::string idle = json_text(with_default_type({}, "predictor"));
  std::erase_if(config.items, [](const ConfigNode& item) {
    return item.key == "predictor" && json_text(item) == idle;
  });
  for (ConfigNode& item : config.items) {
    item = without_idle_predictors(std::move(item));
  }
  return config;
}

}  // namespace ippkit
