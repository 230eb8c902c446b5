#include "plugin/loader.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#define BOOST_DLL_USE_STD_FS
#include <algorithm>
#include <boost/dll/shared_library.hpp>

#include "plugin/registry.hpp"
#include "process/isolation.hpp"

namespace ippkit {
namespace {

constexpr const char* kEntrySymbol = "ippkit_plugin";
// Longer allows for a large library on a slow disk, and delays the warning of one that hangs.
constexpr double kSecondsToLoad = 30;

// An object or exception that outlives its library would crash, so none is ever unloaded.
boost::dll::shared_library open_for_good(const std::filesystem::path& file) {
  const auto mode = static_cast<unsigned>(boost::dll::load_mode::rtld_now) | RTLD_NODELETE;
  return boost::dll::shared_library(file, static_cast<boost::dll::load_mode::type>(mode));
}

bool crashes_on_loading(const std::filesystem::path& file) {
  const auto load_silently = [&](const process::Announce&) {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    dlopen(file.c_str(), RTLD_NOW);
    return "";
  };
  try {
    return process::run_isolated(load_silently, kSecondsToLoad).kind !=
           process::Ending::Kind::returned;
  } catch (const std::system_error&) {
    return false;  // With no process to spare, the library is trusted.
  }
}

std::string fault_of(const PluginEntry& entry) {
  if (entry.abi != kPluginAbi) {
    return fmt::format(
        "it was built for plugin ABI version {}, and this ippkit has version {}; rebuild it",
        entry.abi, kPluginAbi);
  }
  if (entry.role == nullptr || entry.name == nullptr || *entry.name == '\0' ||
      entry.summary == nullptr || entry.create == nullptr ||
      std::ranges::count(role_names(), entry.role) == 0) {
    return "it has no valid role and name";
  }
  return "";
}

}  // namespace

LoadedLibrary load_library(const std::filesystem::path& file, bool try_first) {
  const auto broken = [&](std::string_view cause) {
    return LoadedLibrary{nullptr, fmt::format("cannot load the plugin {}: {}",
                                              printable(file.string()), printable(cause))};
  };
  if (try_first && crashes_on_loading(file)) {
    return broken("it crashed or hung while loading; it may be cut short or built wrongly");
  }
  try {
    const boost::dll::shared_library library = open_for_good(file);
    if (!library.has(kEntrySymbol)) {
      return broken("it has no IPPKIT_PLUGIN line");
    }
    const auto& entry = library.get<const PluginEntry>(kEntrySymbol);
    const std::string fault = fault_of(entry);
    return fault.empty() ? LoadedLibrary{&entry, ""} : broken(fault);
  } catch (const std::system_error& error) {
    // Boost wraps the loader's own words: "... (dlerror: WORDS): Bad file descriptor".
    const std::string_view all = error.what();
    const std::string_view mark = "dlerror: ";
    const std::size_t begin = all.find(mark);
    return broken(begin == std::string_view::npos
                      ? all
                      : all.substr(begin + mark.size(), all.rfind(')') - begin - mark.size()));
  }
}

}  // namespace ippkit
