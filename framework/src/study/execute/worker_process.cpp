#include "study/execute/worker_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "io/errors.hpp"
#include "plugin/installation.hpp"
#include "study/execute/progress_line.hpp"

namespace ippkit::study {
namespace {

/// More of a crashed worker's output explains more, and lengthens the stored reason.
constexpr std::size_t kKeptOutputBytes = 1500;
/// Checking more often lets a worker overshoot its memory by less, and costs the study more time.
constexpr double kCheckSeconds = 0.01;
/// Longer lets a large map load under a short time limit, and waits longer for a load that hangs.
constexpr double kLeastLoadingSeconds = 120;

std::vector<std::string> worker_command() {
  std::vector<std::string> command = own_command();
  command.insert(command.end(), {"study", "-", "--out", "-", "--worker"});
  return command;
}

void print_line(std::string_view line) {
  constexpr std::string_view kWarning = "warning: ";
  clear_progress_line();
  if (line.starts_with(kWarning)) {
    warn(line.substr(kWarning.size()));  // Once, however many workers load the same map.
  } else {
    fmt::print(stderr, "{}\n", line);
  }
}

}  // namespace

WorkerProcess::WorkerProcess()
    : child_(worker_command(), {{output_.child.get(), STDOUT_FILENO},
                                {output_.child.get(), STDERR_FILENO},
                                {work_.child.get(), kWorkDescriptor},
                                {control_.child.get(), kControlDescriptor}}) {
  for (process::Channel* channel : {&work_, &control_, &output_}) {
    channel->child = Descriptor();
  }
  fcntl(output_.parent.get(), F_SETFL, O_NONBLOCK);
}

// Even if the worker has ended, programs that a plugin started may be left in its group.
WorkerProcess::~WorkerProcess() { child_.kill(); }

void WorkerProcess::ask(std::string_view request) {
  ++requests_;
  busy_seconds_ = 0;
  last_output_.clear();
  process::send_message(work_.parent.get(), request);  // update() notices a worker that has gone.
}

void WorkerProcess::allow_threads(std::size_t threads) {
  if (threads != threads_) {
    threads_ = threads;
    const auto count = static_cast<unsigned char>(std::min<std::size_t>(threads, 255));
    send(control_.parent.get(), &count, 1, MSG_NOSIGNAL | MSG_DONTWAIT);
  }
}

void WorkerProcess::watch(std::vector<pollfd>& descriptors) const {
  descriptors.push_back({work_.parent.get(), POLLIN, 0});
  descriptors.push_back({output_.parent.get(), POLLIN, 0});
}

void WorkerProcess::forward_output() {
  std::array<char, 1U << 16U> buffer;  // All that a pipe holds.
  const ssize_t count = read(output_.parent.get(), buffer.data(), buffer.size());
  if (count == 0) {
    output_.parent = Descriptor();
  }
  for (const char letter : std::string_view(buffer.data(), std::max<ssize_t>(count, 0))) {
    last_output_ += letter;
    if (letter != '\n') {
      output_line_ += letter;
    }
    if (letter == '\n' || output_line_.size() >= buffer.size()) {
      print_line(output_line_);
      output_line_.clear();
    }
  }
  last_output_.erase(0, last_output_.size() - std::min(last_output_.size(), kKeptOutputBytes));
}

Outcome WorkerProcess::lost(Status status, std::string reason, bool retry) {
  child_.kill();
  forward_output();
  while (last_output_.ends_with('\n')) {
    last_output_.pop_back();
  }
  if (status == Status::crashed && !last_output_.empty()) {
    reason += "; its last output:\n" + last_output_;
  }
  return {std::nullopt, std::move(reason), status, retry};
}

Outcome WorkerProcess::died(const process::Exit& exit) {
  Outcome outcome =
      lost(Status::crashed,
           exit.signal != 0
               ? fmt::format("the process got signal {} ({})", exit.signal, exit.signal_name())
               : fmt::format("the process exited with code {}", exit.code),
           requests_ > 1 || exit.is_from_outside());
  if (!started_ && !exit.is_from_outside()) {
    throw std::runtime_error("cannot start a worker: " + outcome.text);
  }
  return outcome;
}

std::optional<Outcome> WorkerProcess::update(double seconds, const Limits& limits) {
  busy_seconds_ += seconds;
  forward_output();
  while (const auto message = replies_.poll()) {
    const auto reply = static_cast<Reply>(message->at(0));
    started_ = true;
    loading_ = reply == Reply::loading;
    busy_seconds_ = 0;
    if (reply == Reply::no_memory) {
      return lost(Status::out_of_memory, "it could not get the memory it asked for", requests_ > 1);
    }
    if (reply != Reply::ready && reply != Reply::loading) {
      forward_output();  // The worker may have printed since the look above.
      return Outcome{reply, message->substr(1)};
    }
  }
  unchecked_seconds_ += seconds;
  if (!replies_.is_closed() && unchecked_seconds_ < kCheckSeconds) {
    return std::nullopt;
  }
  unchecked_seconds_ = 0;
  if (const auto exit = child_.poll()) {
    return died(*exit);
  }
  if (child_.resident_megabytes() > limits.megabytes) {
    return lost(Status::out_of_memory,
                fmt::format("it passed the memory limit of {} MB", limits.megabytes),
                requests_ > 1);
  }
  const double allowed = loading_ ? std::max(limits.seconds, kLeastLoadingSeconds) : limits.seconds;
  if (busy_seconds_ > allowed) {
    return lost(Status::timed_out, fmt::format("it passed the time limit of {} s", allowed), false);
  }
  return std::nullopt;
}

}  // namespace ippkit::study
