#include "study/spec/method_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "sim/method.hpp"
#include "study/spec/overrides.hpp"
#include "study/spec/values.hpp"

namespace ippkit::study {
namespace {

std::string name_of_file(const std::filesystem::path& file) {
  const bool is_config = file.extension() == ".yaml" || file.extension() == ".yml";
  return printable((is_config ? file.stem() : file.filename()).string());
}

MethodSpec parse_method_entry(const ConfigNode& entry) {
  const ConfigNode overrides = overrides_in(
      entry, {"name", "method", "sweep", "paths", "columns", "frame", "thin", "tuned_on"},
      run_keys());
  const ConfigNode* name = entry.find("name");
  const ConfigNode* base = entry.find("method");
  const ConfigNode* paths = entry.find("paths");
  if (name == nullptr && base == nullptr) {
    refuse(entry.where, "a method's entry needs a 'method' or a 'name'");
  }
  if (base != nullptr && paths != nullptr) {
    paths->refuse("an entry has either a 'method' or recorded 'paths', not both");
  }
  MethodSpec method;
  method.where = entry.where;
  method.config = base != nullptr ? read_method(*base) : ConfigNode::map(entry.where);
  method.scenario_overrides = ConfigNode::map(entry.where);
  method.name = name != nullptr ? parse_name(*name) : name_of_file(base->text);
  for (const ConfigNode* holder : {&std::as_const(method.config), &entry}) {
    if (const ConfigNode* tuned_on = holder->find("tuned_on")) {
      method.tuned_on = printable(tuned_on->as_string());
    }
  }
  method.config.erase("tuned_on");
  if (paths != nullptr) {
    method.path_patterns = as_list(*paths);
    method.path_options = entry;
  }
  for (const char* key : {"columns", "frame", "thin"}) {
    if (const ConfigNode* option = entry.find(key); option != nullptr && paths == nullptr) {
      option->refuse("only an entry with recorded 'paths' has this key");
    }
  }
  apply_overrides(method, overrides);
  return method;
}

/// The entry's own sweep, and those axes of the study's that apply to it.
std::vector<ConfigNode> axes_for(const MethodSpec& method, const ConfigNode* own,
                                 const std::vector<ConfigNode>& shared) {
  std::vector<ConfigNode> axes;
  if (own != nullptr) {
    axes = overrides_in(*own, {}, run_keys()).items;
  }
  for (const ConfigNode& axis : shared) {
    if (takes_key(method.config, axis.key) && (own == nullptr || own->find(axis.key) == nullptr)) {
      axes.push_back(axis);
    }
  }
  return axes;
}

}  // namespace

std::vector<MethodSpec> parse_methods(const ConfigNode& entries,
                                      const std::vector<ConfigNode>& sweep) {
  std::vector<MethodSpec> methods;
  std::set<std::string> names;
  for (ConfigNode entry : as_list(entries)) {
    if (entry.kind == ConfigNode::Kind::scalar) {
      ConfigNode base = std::move(entry);
      entry = ConfigNode::map(base.where);
      entry.set("method", std::move(base));
    }
    MethodSpec method = parse_method_entry(entry);
    if (entry.find("name") == nullptr && entry.find("sweep") == nullptr &&
        names.contains(method.name)) {
      method.name = printable(entry.find("method")->text);  // Two files of one name.
    }
    method.entry_name = method.name;
    for (const SweepPoint& point : sweep_points(axes_for(method, entry.find("sweep"), sweep))) {
      methods.push_back(method);
      methods.back().name += point.suffix;
      apply_overrides(methods.back(), point.overrides);
      if (!names.insert(methods.back().name).second) {
        refuse(entry.where, fmt::format("two methods are called {}; give one another 'name'",
                                        in_quotes(methods.back().name)));
      }
    }
  }
  for (const ConfigNode& axis : sweep) {
    if (std::ranges::none_of(methods, [&](const MethodSpec& method) {
          return takes_key(method.config, axis.key);
        })) {
      axis.refuse("none of the methods has this key");
    }
  }
  return methods;
}

}  // namespace ippkit::study
