#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "io/yaml.hpp"
#include "plugin/installation.hpp"
#include "world/suite.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

constexpr int kSuiteFormat = 1;

fs::path suites_folder() { return data_folder() / "suites"; }

// Empty if it is not set.
fs::path path_in_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

ConfigNode read_description(const fs::path& file) {
  ConfigNode document = read_yaml(file);
  const ConfigNode* format = document.find("format");
  if (format != nullptr && format->as_integer() > kSuiteFormat) {
    format->refuse(fmt::format("this ippkit reads suites up to format {}", kSuiteFormat));
  }
  document.expect_keys({"format", "settings", "if_missing"});
  const ConfigNode* settings = document.find("settings");
  if (format == nullptr || settings == nullptr || settings->kind != ConfigNode::Kind::map) {
    refuse(document.where, "a suite needs 'format', and a map of 'settings'");
  }
  return document;
}

}  // namespace

std::vector<std::string> shipped_suite_names() {
  std::vector<std::string> names;
  const fs::path folder = suites_folder();
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, ignored)) {
    if (entry.path().extension() == ".yaml") {
      names.push_back(entry.path().lexically_relative(folder).replace_extension().string());
    }
  }
  std::ranges::sort(names);
  return names;
}

fs::path public_data_folder() {
  if (const fs::path chosen = path_in_variable("IPPKIT_DATA"); !chosen.empty()) {
    return fs::absolute(chosen);
  }
  // Not "ippkit", which is the program's own folder when the prefix is ~/.local.
  if (const fs::path base = path_in_variable("XDG_DATA_HOME"); base.is_absolute()) {
    return base / "ippkit-data";
  }
  const fs::path home = path_in_variable("HOME");
  if (home.empty()) {
    refuse({}, "there is no folder for the public maps: set IPPKIT_DATA or HOME");
  }
  return fs::absolute(home) / ".local/share/ippkit-data";
}

ShippedSuite describe_shipped_suite(const std::string& name, const Location& where) {
  const std::vector<std::string> names = shipped_suite_names();
  if (std::ranges::count(names, name) == 0) {
    refuse(where, fmt::format("unknown suite {}; {}", in_quotes(name), suggest(name, names)));
  }
  const std::string data_set = name.substr(0, name.find('/'));
  const fs::path table = suites_folder() / (name + ".csv");
  const ConfigNode description = read_description(suites_folder() / (name + ".yaml"));
  ShippedSuite suite{name, data_set, public_data_folder() / data_set, *description.find("settings"),
                     read_suite(table)};
  if (const ConfigNode* advice = description.find("if_missing")) {
    suite.if_missing = advice->as_string();
  }
  const fs::path beside_table = fs::weakly_canonical(table.parent_path());
  for (SuiteRow& row : suite.rows) {
    row.map = suite.folder / fs::weakly_canonical(row.map).lexically_relative(beside_table);
  }
  return suite;
}

ShippedSuite load_shipped_suite(const std::string& name, const Location& where) {
  ShippedSuite suite = describe_shipped_suite(name, where);
  std::set<fs::path> missing;
  for (const SuiteRow& row : suite.rows) {
    if (std::error_code ignored; !fs::is_regular_file(row.map, ignored)) {
      missing.insert(row.map);
    }
  }
  if (!missing.empty()) {
    refuse(where,
           fmt::format("the suite {} lacks {} of its maps, such as {}; get them with "
                       "`ippkit data get {}`, or set IPPKIT_DATA to the folder that holds {}/{}",
                       name, missing.size(), printable(missing.begin()->string()), suite.data_set,
                       suite.data_set, suite.if_missing.empty() ? "" : ". " + suite.if_missing));
  }
  return suite;
}

}  // namespace ippkit
