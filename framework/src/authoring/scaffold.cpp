#include "authoring/scaffold.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "io/yaml.hpp"
#include "plugin/installation.hpp"
#include "plugin/registry.hpp"
#include "sim/method.hpp"

namespace ippkit::authoring {
namespace {

namespace fs = std::filesystem;
using Texts = std::map<std::string, std::string>;

constexpr std::size_t kLongestName = 64;
const std::string kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fs::path template_folder() { return builtin_plugin_folder().parent_path() / "templates"; }

fs::path sample_map() { return data_folder() / "maps/rooms.map"; }

std::string read_template(const std::string& name) {
  return read_text(template_folder() / name, limits::kConfigBytes);
}

// In one pass, so that a value is never taken for a placeholder.
std::string filled(std::string_view text, const Texts& values) {
  std::string result;
  while (!text.empty()) {
    const auto found = std::ranges::find_if(
        values, [&](const auto& value) { return text.starts_with(value.first); });
    result += found == values.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == values.end() ? 1 : found->first.size());
  }
  return result;
}

std::string yaml_string(const std::string& text) { return json_text(ConfigNode::string(text)); }

// For use between double quotes.
std::string cmake_text(std::string_view text) {
  return filled(text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"$", "\\$"}, {";", "\\;"}});
}

void check_request(const NewPlugin& plugin) {
  if (std::ranges::count(role_names(), plugin.role) == 0) {
    refuse({"ROLE"}, fmt::format("unknown role {}; {}", in_quotes(plugin.role),
                                 suggest(plugin.role, role_names())));
  }
  if (plugin.name.find_first_of(kLetters) != 0 || plugin.name.size() > kLongestName ||
      plugin.name.find_first_not_of(kLetters + "0123456789-_") != std::string::npos) {
    refuse({"NAME"}, fmt::format("{} must be a letter, then up to {} letters, digits, '-' or '_'",
                                 in_quotes(plugin.name), kLongestName - 1));
  }
  if (std::ranges::count(plugin_names(plugin.role), plugin.name) > 0 ||
      std::ranges::count(method_names(), plugin.name) > 0) {
    refuse({"NAME"}, fmt::format("a {} or a method is already called {}; choose another name",
                                 plugin.role, in_quotes(plugin.name)));
  }
  if (plugin.python && !fs::exists(template_folder() / (plugin.role + ".py"))) {
    refuse({"--python"}, "only an explorer, a gain or a predictor can be written in Python");
  }
  if (plugin.python) {
    refuse_if_left_out(plugin.role, "python", {"--python"});
  }
  if (plugin.folder.empty()) {
    refuse({"--out"}, "the folder's name is empty");
  }
  if (!plugin.python && fs::absolute(plugin.folder).string().find(':') != std::string::npos) {
    refuse({"--out"}, "the folder's path has a ':', which IPPKIT_PLUGIN_PATH cannot hold");
  }
}

// A file of the project as a shell word, for commands that run where the project is `folder`.
std::string word_for(const fs::path& folder, const std::string& name) {
  const std::string path = (folder / name).lexically_normal().string();
  return shell_word(path.starts_with('-') ? "./" + path : path);
}

// The program as the user would type it: by name if PATH finds this one. Pip puts the command
// beside the interpreter that runs it.
std::string program_word() {
  const std::vector<std::string>& command = own_command();
  const fs::path program = command.size() > 1
                               ? fs::path(command.front()).parent_path() / "ippkit"
                               : library_file().parent_path().parent_path() / "bin/ippkit";
  std::string in_full = command.size() > 1 ? shell_word(command.front()) + " -m ippkit"
                                           : shell_word(program.string());
  const char* variable = std::getenv("PATH");
  for (std::string_view rest = variable == nullptr ? "" : variable; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
    std::error_code error;
    if (const fs::path found = fs::path(folder) / "ippkit"; fs::is_regular_file(found, error)) {
      return fs::equivalent(found, program, error) ? "ippkit" : in_full;
    }
  }
  return in_full;
}

std::string program_with_plugin(const NewPlugin& plugin, const fs::path& folder) {
  return (plugin.python ? "" : "IPPKIT_PLUGIN_PATH=" + word_for(folder, "build") + " ") +
         program_word();
}

std::string commands(const NewPlugin& plugin, const ConfigNode& recipe, const fs::path& folder) {
  const std::string config = word_for(folder, plugin.name + ".yaml");
  std::string text = plugin.python ? ""
                                   : fmt::format("cmake -S {0} -B {1}\ncmake --build {1}\n",
                                                 word_for(folder, "."), word_for(folder, "build"));
  text += program_with_plugin(plugin, folder) + " compare ";
  text += recipe.find("scenario") != nullptr
              ? config
              : shell_word(sample_map().string()) + " --range 3 --method " + config;
  for (const ConfigNode& rival : recipe.find("rivals")->items) {
    text += " --method " + shell_word(rival.text);
  }
  return text + " --out " + word_for(folder, "results") + "\n";
}

Texts project_files(const NewPlugin& plugin, const ConfigNode& recipe) {
  const std::string extension = plugin.python ? ".py" : ".cpp";
  const std::string source = plugin.name + extension;
  const std::string config = plugin.name + ".yaml";
  const Texts values{
      {"my-plugin", plugin.name},
      {"@ROLE@", plugin.role},
      {"@SOURCE@", source},
      {"@PREFIX@", cmake_text(library_file().parent_path().parent_path().string())},
      {"@MAP@", yaml_string(sample_map())},
      {"@COMPONENT@", plugin.python ? fmt::format("{{type: python, file: {}}}", source)
                                    : fmt::format("{{type: {}}}", yaml_string(plugin.name))},
      {"@COMMANDS@", commands(plugin, recipe, ".")},
      {"@CHECK@",
       program_with_plugin(plugin, ".") + " check " + (plugin.python ? config : plugin.name)}};
  const ConfigNode* scenario = recipe.find("scenario");
  Texts files{{source, read_template(plugin.role + extension)},
              {config, (scenario != nullptr ? scenario : recipe.find("method"))->text},
              {"README.md", read_template("README.md.in")}};
  if (!plugin.python) {
    files["CMakeLists.txt"] = read_template("CMakeLists.txt.in");
  }
  for (auto& [name, text] : files) {
    text = filled(text, values);
  }
  return files;
}

}  // namespace

std::string write_project(const NewPlugin& plugin) {
  check_request(plugin);
  const ConfigNode recipe = *read_yaml(template_folder() / "roles.yaml").find(plugin.role);
  const Texts files = project_files(plugin, recipe);
  std::error_code error;
  for (const auto& [name, text] : files) {
    if (fs::exists(fs::symlink_status(plugin.folder / name, error))) {
      refuse({plugin.folder / name}, "this file is in the way; choose another folder with --out");
    }
  }
  make_folder(plugin.folder);
  try {
    for (const auto& [name, text] : files) {
      write_file(plugin.folder / name, text);
    }
  } catch (...) {
    for (const auto& [name, text] : files) {
      fs::remove(plugin.folder / name, error);
    }
    throw;
  }
  return commands(plugin, recipe, plugin.folder);
}

}  // namespace ippkit::authoring
