#include "plugin/installation.hpp"

#include <dlfcn.h>

#include <stdexcept>

namespace ippkit {

std::filesystem::path library_file() {
  static const char marker = 0;
  static const std::filesystem::path file = [] {
    Dl_info info{};
    if (dladdr(&marker, &info) == 0) {
      throw std::runtime_error("cannot find where the ippkit library lies");
    }
    return std::filesystem::canonical(info.dli_fname);
  }();
  return file;
}

std::filesystem::path builtin_plugin_folder() {
  return library_file().parent_path() / "ippkit/plugins";
}

std::filesystem::path data_folder() {
  return library_file().parent_path().parent_path() / "share/ippkit";
}

std::vector<std::string>& own_command() {
  static std::vector<std::string> words{std::filesystem::read_symlink("/proc/self/exe")};
  return words;
}

const char* version() { return IPPKIT_VERSION; }

}  // namespace ippkit
