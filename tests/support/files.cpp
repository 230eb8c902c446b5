#include "support/files.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "plugin/installation.hpp"

namespace ippkit::test {

namespace fs = std::filesystem;

fs::path source_folder() { return IPPKIT_SOURCE_FOLDER; }

fs::path build_folder() { return library_file().parent_path().parent_path(); }

fs::path test_plugin_folder(const std::string& name) {
  return build_folder() / "tests/plugins-for-tests" / name;
}

std::optional<fs::path> public_data() {
  const char* folder = std::getenv("IPPKIT_DATA");
  if (folder == nullptr || !fs::is_directory(folder)) {
    return std::nullopt;
  }
  return fs::absolute(folder);
}

TempFolder::TempFolder() {
  std::string pattern = fs::temp_directory_path() / "ippkit-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot create a temporary folder");
  }
  path_ = pattern;
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path TempFolder::write(const std::string& name, std::string_view content) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << content;
  return path_ / name;
}

std::string content_of(const fs::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    throw std::runtime_error("cannot read " + file.string());
  }
  std::ostringstream content;
  content << stream.rdbuf();
  return content.str();
}

Outcome run_program(const std::vector<std::string>& command,
                    const std::vector<std::string>& environment) {
  std::vector<std::string> words{"env"};
  words.insert(words.end(), environment.begin(), environment.end());
  words.insert(words.end(), command.begin(), command.end());
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) {
    argv.push_back(word.data());
  }
  argv.push_back(nullptr);

  const TempFolder logs;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, (logs / "out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, 2, (logs / "err").c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  if (error != 0 || waitpid(child, &status, 0) != child) {
    throw std::runtime_error("cannot run " + command.front());
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          content_of(logs / "out"), content_of(logs / "err")};
}

Outcome run_ippkit(std::vector<std::string> arguments,
                   const std::vector<std::string>& environment) {
  arguments.insert(arguments.begin(), build_folder() / "bin/ippkit");
  return run_program(arguments, environment);
}

}  // namespace ippkit::test
