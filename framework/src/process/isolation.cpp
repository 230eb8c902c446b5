#include "process/isolation.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <optional>

#include "ippkit/result.hpp"
#include "process/channel.hpp"
#include "process/child.hpp"

namespace ippkit::process {
namespace {

using Kind = Ending::Kind;

// Each message from the child is one byte and a text. The byte is a Kind, or else this.
constexpr char kPlace = 'P';
// Shorter notices sooner a limit, or a death that leaves the socket open, and costs more wake-ups.
constexpr int kPollMilliseconds = 20;

void work_and_tell(int socket, const Work& work, Purpose purpose) {
  const auto tell = [&](auto tag, const std::string& text) {
    if (!send_message(socket, static_cast<char>(tag) + text)) {
      _exit(1);
    }
  };
  if (purpose == Purpose::probe) {
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
  }
  dup2(STDERR_FILENO, STDOUT_FILENO);
  try {
    tell(Kind::returned, work([&](const std::string& place) { tell(kPlace, place); }));
  } catch (const InputError& error) {
    tell(Kind::refused, error.what());
  } catch (const std::exception& error) {
    tell(Kind::threw, error.what());
  } catch (...) {
    tell(Kind::threw, "it threw something that is no std::exception");
  }
  if (purpose == Purpose::command) {
    std::exit(0);
  }
}

// Puts what the child tells into `told`. Returns nothing if it still runs after `seconds`.
std::optional<Exit> follow(Child& child, int socket, double seconds, Ending& told) {
  using Clock = std::chrono::steady_clock;
  MessageReader messages(socket);
  const Clock::time_point start = Clock::now();
  while (std::chrono::duration<double>(Clock::now() - start).count() < seconds) {
    // A closed socket is always ready, and the child is about to end: look again soon.
    pollfd readable{socket, POLLIN, 0};
    poll(&readable, messages.is_closed() ? 0 : 1, messages.is_closed() ? 1 : kPollMilliseconds);
    const std::optional<Exit> exit = child.poll();
    while (const auto message = messages.poll()) {
      if (message->starts_with(kPlace)) {
        told.place = message->substr(1);
      } else {
        told.kind = static_cast<Kind>(message->at(0));
        told.text = message->substr(1);
      }
    }
    if (exit) {
      return exit;
    }
  }
  return std::nullopt;
}

std::string cause_of_death(const Exit& exit) {
  return exit.signal != 0 ? "it crashed: " + exit.signal_name()
                          : fmt::format("it ended the process with exit code {}", exit.code);
}

}  // namespace

Ending run_isolated(const Work& work, double seconds, Purpose purpose) {
  Channel channel = open_sockets("a process");
  Child child([&] { work_and_tell(channel.child.get(), work, purpose); });
  channel.child = Descriptor();
  Ending told;
  const std::optional<Exit> exit = follow(child, channel.parent.get(), seconds, told);
  const bool is_command = purpose == Purpose::command;
  if (is_command && exit && exit->signal == SIGINT) {
    raise(SIGINT);
  }
  const bool failed_afterwards =
      is_command && told.kind == Kind::returned && !(exit && exit->is_success());
  if (told.kind != Kind::died && !failed_afterwards) {
    return told;
  }
  if (exit) {
    return {Kind::died, cause_of_death(*exit), told.place};
  }
  return {Kind::hung,
          fmt::format("it hung: there was no answer within {} s (see --timeout)", seconds),
          told.place};
}

}  // namespace ippkit::process
