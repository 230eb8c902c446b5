#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/errors.hpp"
#include "ippkit/component.hpp"

namespace ippkit {

/// A loaded library. Libraries are never unloaded, so `entry` stays valid.
struct Plugin {
  const PluginEntry* entry = nullptr;
  std::filesystem::path file;
};

/// The roles' config names, in the order in which data flows.
const std::vector<std::string>& role_names();

/// The folders of IPPKIT_PLUGIN_PATH, which are read once.
const std::vector<std::filesystem::path>& user_plugin_folders();

/// Loads the built-in or user's plugin of this role and name. Refuses an unknown name, a duplicate
/// one and a library that cannot be loaded, blaming `where`.
Plugin find_plugin(std::string_view role, std::string_view name, const Location& where);

/// The build writes <role>.<name>.missing in place of a plugin whose needs it cannot meet. Returns
/// a sentence for each, which says how to get it.
std::vector<std::string> left_out_plugins();

/// Refuses with that sentence if there is one for this name. An empty role is any.
void refuse_if_left_out(std::string_view role, std::string_view name, const Location& where);

/// The sorted names of a role's plugins, without loading the built-in ones.
std::vector<std::string> plugin_names(std::string_view role);

/// Loads every plugin, sorted by role and name. Warns of broken libraries and duplicate names.
std::vector<Plugin> all_plugins();

/// The plugins called `name`, of any role. Refuses a name that none has.
std::vector<Plugin> plugins_named(std::string_view name);

}  // namespace ippkit
