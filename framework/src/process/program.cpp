#include "process/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "study/execute/channel.hpp"

namespace ippkit::study {

pid_t start_program(std::vector<std::string> command,
                    const std::vector<Redirection>& redirections) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) {
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto [own, child] : redirections) {
    posix_spawn_file_actions_adddup2(&actions, own, child);
  }
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t pid = 0;
  const int error =
      posix_spawnp(&pid, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(), "cannot start " + command[0]);
  }
  return pid;
}

namespace {

std::string run_to_end(const std::vector<std::string>& command, int errors) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start " + command[0]);
  }
  const Descriptor reader(ends[0]);
  Descriptor writer(ends[1]);
  const pid_t pid =
      start_program(command, {{writer.get(), STDOUT_FILENO}, {errors, STDERR_FILENO}});
  writer = Descriptor();
  std::string output;
  std::array<char, 1024> buffer{};
  for (ssize_t count = 0; (count = read(reader.get(), buffer.data(), buffer.size())) > 0;) {
    output.append(buffer.data(), count);
  }
  if (int status = 0; waitpid(pid, &status, 0) != pid || status != 0) {
    throw std::runtime_error(command[0] + " failed");
  }
  return output;
}

}  // namespace

std::string output_of(const std::vector<std::string>& command) {
  return run_to_end(command, STDERR_FILENO);
}

std::optional<std::string> output_if_any(const std::vector<std::string>& command) {
  try {
    return run_to_end(command, Descriptor(open("/dev/null", O_WRONLY | O_CLOEXEC)).get());
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char letter : text) {
    word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return word + "'";
}

}  // namespace ippkit::study
