#include "process/isolation.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <system_error>

#include "ippkit/result.hpp"
#include "sim/stopwatch.hpp"

namespace ippkit::process {
namespace {

// The child writes records: one of these letters, a text, and a zero byte.
constexpr char kPlace = 'P';
constexpr char kReturned = 'R';
constexpr char kRefused = 'I';
constexpr char kFailed = 'F';
constexpr int kPollMilliseconds = 20;

void send(int pipe, char tag, const std::string& text) {
  const std::string record = tag + text.substr(0, text.find('\0')) + '\0';
  for (std::string_view rest = record; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) {
      _exit(1);
    }
    rest.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

[[noreturn]] void be_child(int pipe, const std::function<std::string(const Announce&)>& work,
                           Child kind) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (kind == Child::expendable) {
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
  }
  dup2(STDERR_FILENO, STDOUT_FILENO);
  try {
    send(pipe, kReturned, work([&](const std::string& place) { send(pipe, kPlace, place); }));
  } catch (const InputError& error) {
    send(pipe, kRefused, error.what());
  } catch (const std::exception& error) {
    send(pipe, kFailed, error.what());
  } catch (...) {
    send(pipe, kFailed, "it threw something that is no std::exception");
  }
  if (kind == Child::ordinary) {
    std::exit(0);
  }
  std::fflush(stdout);
  _exit(0);
}

// Collects the child's bytes and reaps it. Its wait status, or nothing if it had to be killed.
std::optional<int> follow(pid_t child, int pipe, double seconds, std::string& received) {
  const auto drain = [&] {
    std::array<char, 4096> buffer{};
    for (ssize_t count = 0; (count = read(pipe, buffer.data(), buffer.size())) > 0;) {
      received.append(buffer.data(), count);
    }
  };
  int status = 0;
  for (const Stopwatch watch; watch.seconds() < seconds;) {
    pollfd news{pipe, POLLIN, 0};
    if (poll(&news, 1, kPollMilliseconds) > 0 && (news.revents & POLLHUP) != 0) {
      poll(nullptr, 0, 1);  // A closed pipe is always ready, so it no longer paces this loop.
    }
    const bool ended = waitpid(child, &status, WNOHANG) != 0;
    drain();
    if (ended) {
      return status;
    }
  }
  kill(child, SIGKILL);
  waitpid(child, &status, 0);
  return std::nullopt;
}

std::string cause_of_death(std::optional<int> status, double seconds) {
  if (!status) {
    return fmt::format("it hung: there was no answer within {} s (see --timeout)", seconds);
  }
  return WIFSIGNALED(*status)
             ? fmt::format("it crashed: {}", strsignal(WTERMSIG(*status)))
             : fmt::format("it ended the process with exit code {}", WEXITSTATUS(*status));
}

}  // namespace

Ending run_isolated(const std::function<std::string(const Announce&)>& work, double seconds,
                    Child kind) {
  std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, nothing tells how the child died.
  std::array<int, 2> ends{};
  std::fflush(nullptr);
  const pid_t child = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (child < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a process");
  }
  if (child == 0) {
    be_child(ends[1], work, kind);
  }
  close(ends[1]);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  std::string received;
  const std::optional<int> status = follow(child, ends[0], seconds, received);
  close(ends[0]);

  if (kind == Child::ordinary && status && WIFSIGNALED(*status) && WTERMSIG(*status) == SIGINT) {
    raise(SIGINT);
  }
  Ending ending{status ? Ending::Kind::died : Ending::Kind::hung, cause_of_death(status, seconds),
                ""};
  for (std::size_t at = 0, end = 0; (end = received.find('\0', at)) != std::string::npos;
       at = end + 1) {
    const char tag = received[at];
    if (tag == kPlace) {
      ending.place = received.substr(at + 1, end - at - 1);
    } else if (kind == Child::expendable || tag != kReturned || status == 0) {
      ending.text = received.substr(at + 1, end - at - 1);
      ending.kind = tag == kReturned  ? Ending::Kind::returned
                    : tag == kRefused ? Ending::Kind::refused
                                      : Ending::Kind::threw;
    }
  }
  return ending;
}

}  // namespace ippkit::process
