#include "plugin/registry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>
#include <set>
#include <sstream>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "plugin/installation.hpp"
#include "plugin/loader.hpp"

namespace ippkit {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(const fs::path& folder, std::string_view extension) {
  std::vector<fs::path> files;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() == extension) {
      const fs::path real = fs::canonical(entry.path(), error);
      files.push_back(error ? entry.path() : real);
    }
  }
  std::ranges::sort(files);
  return files;
}

// Every library that may hold a plugin. A built-in one is called <role>.<name>.so and is loaded
// only when asked for; any other has to be loaded to learn its name.
class Catalogue {
 public:
  Catalogue() {
    for (const fs::path& file : files_in(builtin_plugin_folder(), ".so")) {
      const fs::path role = file.stem().stem();
      if (file.stem().has_extension() && std::ranges::count(role_names(), role.string()) > 0) {
        listed_.insert(file);
        libraries_[key_of(file)].push_back({nullptr, file});
      } else {
        add_unnamed(file);
      }
    }
    for (const fs::path& folder : user_plugin_folders()) {
      for (const fs::path& file : files_in(folder, ".so")) {
        add_unnamed(file);
      }
    }
    for (const fs::path& file : files_in(builtin_plugin_folder(), ".missing")) {
      if (file.stem().has_extension() && !libraries_.contains(key_of(file))) {
        left_out_[key_of(file)] = file;
      }
    }
  }

  Plugin find(std::string_view role, std::string_view name, const Location& where) {
    const auto found = libraries_.find({std::string(role), std::string(name)});
    if (found == libraries_.end()) {
      refuse_if_left_out(role, name, where);
      refuse(where, fmt::format("unknown {} type {}; {}{}", role, in_quotes(name),
                                suggest(name, names(role)), broken_note()));
    }
    if (const std::string problem = load(found->first, found->second); !problem.empty()) {
      refuse(where, problem);
    }
    return found->second.front();
  }

  // With an empty name, all of them. Problems are warnings then, and refusals otherwise.
  std::vector<Plugin> list(std::string_view name) {
    std::vector<Plugin> plugins;
    for (const std::string& role : role_names()) {
      for (auto& [key, candidates] : libraries_) {
        if (key.first != role || (!name.empty() && key.second != name)) {
          continue;
        }
        const std::string problem = load(key, candidates);
        if (problem.empty()) {
          plugins.push_back(candidates.front());
        } else if (name.empty()) {
          warn(problem);
        } else {
          refuse({}, problem);
        }
      }
    }
    if (plugins.empty() && !name.empty()) {
      refuse_if_left_out("", name, {});
      refuse({}, fmt::format("unknown plugin {}; {}{}", in_quotes(name), suggest(name, names("")),
                             broken_note()));
    }
    return plugins;
  }

  [[nodiscard]] std::vector<std::string> names(std::string_view role) const {
    std::set<std::string> found;
    for (const auto& [key, candidates] : libraries_) {
      if (role.empty() || key.first == role) {
        found.insert(key.second);
      }
    }
    return {found.begin(), found.end()};
  }

  [[nodiscard]] std::vector<std::string> left_out() const {
    std::vector<std::string> sentences;
    sentences.reserve(left_out_.size());
    for (const auto& [key, file] : left_out_) {
      sentences.push_back(absence_of(key, file));
    }
    return sentences;
  }

  void refuse_if_left_out(std::string_view role, std::string_view name,
                          const Location& where) const {
    for (const auto& [key, file] : left_out_) {
      if (key.second == name && (role.empty() || key.first == role)) {
        refuse(where, absence_of(key, file));
      }
    }
  }

 private:
  using Key = std::pair<std::string, std::string>;  // Role and name.

  static Key key_of(const fs::path& file) {
    return {file.stem().stem(), file.stem().extension().string().substr(1)};
  }

  static std::string absence_of(const Key& key, const fs::path& file) {
    const std::string advice = read_text(file, limits::kConfigBytes);
    return fmt::format("this build of ippkit lacks the {} {}: {}", printable(key.first),
                       in_quotes(key.second), printable(advice.substr(0, advice.find('\n'))));
  }

  void add_unnamed(const fs::path& file) {
    if (!listed_.insert(file).second) {
      return;
    }
    const LoadedLibrary library = load_library(file, true);
    if (library.entry == nullptr) {
      warn(library.problem);
      ++broken_;
    } else {
      libraries_[{library.entry->role, library.entry->name}].push_back({library.entry, file});
    }
  }

  // Returns what is wrong, if anything.
  static std::string load(const Key& key, std::vector<Plugin>& candidates) {
    Plugin& plugin = candidates.front();
    if (candidates.size() > 1) {
      return fmt::format(
          "duplicate plugin name: the {} {} is in both {} and {}; rename or remove one", key.first,
          in_quotes(key.second), printable(plugin.file.string()),
          printable(candidates[1].file.string()));
    }
    if (plugin.entry == nullptr) {
      const LoadedLibrary library = load_library(plugin.file, false);
      if (library.entry == nullptr) {
        return library.problem;
      }
      if (Key{library.entry->role, library.entry->name} != key) {
        return fmt::format("{} holds the {} {}, which its file name does not say",
                           printable(plugin.file.string()), library.entry->role,
                           in_quotes(library.entry->name));
      }
      plugin.entry = library.entry;
    }
    return "";
  }

  [[nodiscard]] std::string broken_note() const {
    return broken_ == 0 ? ""
                        : ". It may be in a library that could not be loaded (see the warning)";
  }

  std::map<Key, std::vector<Plugin>> libraries_;
  std::map<Key, fs::path> left_out_;
  std::set<fs::path> listed_;
  int broken_ = 0;
};

// The one catalogue, for as long as this temporary lives.
class LockedCatalogue {
 public:
  Catalogue* operator->() const {
    static Catalogue catalogue;
    return &catalogue;
  }

 private:
  static inline std::mutex mutex;
  std::scoped_lock<std::mutex> lock_{mutex};
};

}  // namespace

const std::vector<std::string>& role_names() {
  static const std::vector<std::string> names{"sensor",   "mapper",      "predictor", "gain",
                                              "selector", "path_solver", "avoider",   "explorer",
                                              "placer",   "reference"};
  return names;
}

const std::vector<fs::path>& user_plugin_folders() {
  static const std::vector<fs::path> folders = [] {
    std::vector<fs::path> found;
    const char* variable = std::getenv("IPPKIT_PLUGIN_PATH");
    std::istringstream list(variable == nullptr ? "" : variable);
    for (std::string folder; std::getline(list, folder, ':');) {
      std::error_code error;
      if (fs::is_directory(folder, error)) {
        found.push_back(fs::canonical(folder));
      } else if (!folder.empty()) {
        warn(fmt::format("IPPKIT_PLUGIN_PATH: {} is not a folder", in_quotes(folder)));
      }
    }
    return found;
  }();
  return folders;
}

Plugin find_plugin(std::string_view role, std::string_view name, const Location& where) {
  return LockedCatalogue()->find(role, name, where);
}

std::vector<Plugin> all_plugins() { return LockedCatalogue()->list(""); }

std::vector<Plugin> plugins_named(std::string_view name) {
  if (name.empty()) {
    refuse({}, "a plugin's name cannot be empty");
  }
  return LockedCatalogue()->list(name);
}

std::vector<std::string> left_out_plugins() { return LockedCatalogue()->left_out(); }

void refuse_if_left_out(std::string_view role, std::string_view name, const Location& where) {
  LockedCatalogue()->refuse_if_left_out(role, name, where);
}

std::vector<std::string> plugin_names(std::string_view role) {
  return LockedCatalogue()->names(role);
}

}  // namespace ippkit
