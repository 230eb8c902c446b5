#include "sim/defaults.hpp"

#include <fmt/core.h>

#include "io/yaml.hpp"
#include "plugin/installation.hpp"
#include "sim/result_file.hpp"

namespace ippkit {

ConfigNode with_default_type(const ConfigNode& config, const std::string& role) {
  static const ConfigNode defaults = read_yaml(data_folder() / "fallbacks.yaml");
  const ConfigNode* fallback = defaults.find(role);
  if (fallback == nullptr) {
    defaults.refuse("it names no " + role);
  }
  ConfigNode component = *fallback;
  if (const ConfigNode* given = config.find(role)) {
    merge(component, *given);
    component.where = given->where;
  }
  return component;
}

ConfigNode read_config(const std::filesystem::path& file) {
  ConfigNode config = read_yaml(file);
  const ConfigNode* format = config.find("format");
  if (format != nullptr && config.find("config") != nullptr) {
    if (format->as_integer() > kResultFormat) {
      format->refuse(fmt::format("version {} is newer than this ippkit reads ({})", format->text,
                                 kResultFormat));
    }
    config = ConfigNode(*config.find("config"));
    config.key.clear();
  }
  if (config.kind != ConfigNode::Kind::map) {
    refuse({file}, "expected a map of keys and values");
  }
  return config;
}

}  // namespace ippkit
