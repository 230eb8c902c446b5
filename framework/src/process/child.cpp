// Boost.Process watches and reaps. Version 1.74 cannot fork without exec, searches PATH only with
// Boost.Filesystem's binary, and leaves a zombie when it kills; POSIX does those three.

#include "process/child.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <boost/process/child.hpp>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <system_error>
#include <utility>

namespace ippkit::process {
namespace {

/// The `argv` of `command`, which must outlive it.
std::vector<char*> pointers_to(std::vector<std::string>& command) {
  std::vector<char*> pointers(command.size() + 1);
  std::ranges::transform(command, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

pid_t spawn(std::vector<std::string> command, const std::vector<Redirection>& redirections) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto [parent, child] : redirections) {
    posix_spawn_file_actions_adddup2(&actions, parent, child);
  }
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const std::vector<char*> words = pointers_to(command);
  pid_t id = 0;
  const int error = posix_spawnp(&id, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(), "cannot start " + command[0]);
  }
  return id;
}

// An exception must not unwind into the copy of the caller.
// NOLINTNEXTLINE(bugprone-exception-escape)
[[noreturn]] void run_forked(const std::function<void()>& body) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  body();
  std::fflush(stdout);
  _exit(0);
}

pid_t fork_into(const std::function<void()>& body) {
  // Or both processes would write what is buffered. Flushing every stream would wait for any thread
  // that is reading one, such as standard input.
  std::fflush(stdout);
  std::fflush(stderr);
  const pid_t id = fork();
  if (id < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a process");
  }
  if (id == 0) {
    run_forked(body);
  }
  return id;
}

}  // namespace

bool Exit::is_from_outside() const {
  return signal == SIGKILL || signal == SIGTERM || signal == SIGINT || signal == SIGHUP;
}

std::string Exit::signal_name() const { return strsignal(signal); }

Child::Child(pid_t id, bool leads_group)
    : process_(std::make_unique<boost::process::child>(id)), leads_group_(leads_group) {}

Child::Child(std::vector<std::string> command, const std::vector<Redirection>& redirections)
    : Child(spawn(std::move(command), redirections), true) {}

Child::Child(const std::function<void()>& body) : Child(fork_into(body), false) {}

Child::~Child() {
  if (!poll()) {
    kill();
  }
}

std::optional<Exit> Child::poll() {
  std::error_code ignored;
  return process_->running(ignored) ? std::nullopt : std::optional(wait());
}

Exit Child::wait() {
  std::error_code ignored;
  process_->wait(ignored);
  const int status = process_->native_exit_code();
  return WIFSIGNALED(status) ? Exit{.signal = WTERMSIG(status)} : Exit{.code = WEXITSTATUS(status)};
}

void Child::kill() {
  // Once a process or group has gone, its number may be another's.
  if (std::exchange(leads_group_, false)) {
    killpg(process_->id(), SIGKILL);
  }
  if (!poll()) {
    ::kill(process_->id(), SIGKILL);
    wait();
  }
}

// Watched from outside, because a limit on address space stops sanitizers and many libraries.
double Child::resident_megabytes() const {
  double total_pages = 0;
  double resident_pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process_->id())) >> total_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / (1U << 20U);
}

void keep_exits_of_children() { std::signal(SIGCHLD, SIG_DFL); }

int become_program(std::vector<std::string> command) {
  const std::vector<char*> words = pointers_to(command);
  execvp(words[0], words.data());
  return errno;
}

void kill_self() { kill(getpgrp() == getpid() ? 0 : getpid(), SIGKILL); }

}  // namespace ippkit::process
