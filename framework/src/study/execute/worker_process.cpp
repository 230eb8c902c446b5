#include "study/execute/worker_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <system_error>

#include "io/errors.hpp"
#include "plugin/locations.hpp"
#include "process/program.hpp"
#include "study/execute/progress_line.hpp"

namespace ippkit::study {
namespace {

constexpr std::size_t kKeptOutputBytes = 1500;
constexpr double kCheckSeconds = 0.01;
constexpr double kLeastLoadingSeconds = 120;

[[noreturn]] void cannot_start(int error) {
  throw std::system_error(error, std::generic_category(), "cannot start a worker process");
}

/// Returns the child's end, numbered above those that it will be moved to.
Descriptor connect(Descriptor& own_end, bool as_pipe) {
  std::array<int, 2> ends{};
  if ((as_pipe ? pipe2(ends.data(), O_CLOEXEC)
               : socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data())) != 0) {
    cannot_start(errno);
  }
  own_end = Descriptor(ends[0]);
  const Descriptor low(ends[1]);
  Descriptor high(fcntl(low.get(), F_DUPFD_CLOEXEC, kControlDescriptor + 1));
  if (high.get() < 0) {
    cannot_start(errno);
  }
  return high;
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

bool sent_from_outside(int signal) {
  return signal == SIGKILL || signal == SIGTERM || signal == SIGINT || signal == SIGHUP;
}

}  // namespace

WorkerProcess::WorkerProcess() {
  const Descriptor work = connect(work_, false);
  const Descriptor control = connect(control_, false);
  const Descriptor output = connect(output_, true);
  fcntl(output_.get(), F_SETFL, O_NONBLOCK);
  std::vector<std::string> command = own_command();
  command.insert(command.end(), {"study", "-", "--out", "-", "--worker"});
  pid_ = start_program(std::move(command), {{output.get(), STDOUT_FILENO},
                                            {output.get(), STDERR_FILENO},
                                            {work.get(), kWorkDescriptor},
                                            {control.get(), kControlDescriptor}});
}

WorkerProcess::~WorkerProcess() { stop(); }

void WorkerProcess::stop() {
  if (pid_ > 0) {
    kill(-pid_, SIGKILL);  // Its whole group: a plugin may have started programs.
    if (!reaped_) {
      waitpid(pid_, nullptr, 0);
    }
    pid_ = 0;
  }
}

void WorkerProcess::ask(std::string_view request) {
  ++requests_;
  busy_seconds_ = 0;
  last_output_.clear();
  send_message(work_.get(), request);  // update() notices a worker that has gone.
}

void WorkerProcess::allow_threads(std::size_t threads) {
  if (threads != threads_) {
    threads_ = threads;
    const auto count = static_cast<unsigned char>(std::min<std::size_t>(threads, 255));
    send(control_.get(), &count, 1, MSG_NOSIGNAL | MSG_DONTWAIT);
  }
}

void WorkerProcess::watch(std::vector<pollfd>& descriptors) const {
  descriptors.push_back({work_.get(), POLLIN, 0});
  descriptors.push_back({output_.get(), POLLIN, 0});
}

void WorkerProcess::forward_output() {
  std::array<char, 1U << 16U> buffer;  // All that a pipe holds.
  const ssize_t count = read(output_.get(), buffer.data(), buffer.size());
  if (count == 0) {
    output_ = Descriptor();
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

// Watched from outside, because a limit on address space stops sanitizers and many libraries.
double WorkerProcess::resident_megabytes() const {
  double total_pages = 0;
  double resident_pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", pid_)) >> total_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / (1U << 20U);
}

Outcome WorkerProcess::lost(Status status, std::string reason, bool retry) {
  stop();
  forward_output();
  while (last_output_.ends_with('\n')) {
    last_output_.pop_back();
  }
  if (status == Status::crashed && !last_output_.empty()) {
    reason += "; its last output:\n" + last_output_;
  }
  return {std::nullopt, std::move(reason), status, retry};
}

Outcome WorkerProcess::died(int wait_status) {
  reaped_ = true;
  const int signal = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
  Outcome outcome =
      lost(Status::crashed,
           signal != 0 ? fmt::format("the process got signal {} ({})", signal, strsignal(signal))
                       : fmt::format("the process exited with code {}", WEXITSTATUS(wait_status)),
           requests_ > 1 || sent_from_outside(signal));
  if (!started_ && !sent_from_outside(signal)) {
    throw std::runtime_error("cannot start a worker: " + outcome.text);
  }
  return outcome;
}

std::optional<Outcome> WorkerProcess::update(double seconds, const Limits& limits) {
  std::array<char, 8192> buffer;
  ssize_t count = 0;
  while ((count = recv(work_.get(), buffer.data(), buffer.size(), MSG_DONTWAIT)) > 0) {
    received_.append(buffer.data(), count);
  }
  const bool closed = count == 0 || errno == ECONNRESET;
  forward_output();
  busy_seconds_ += seconds;
  while (const auto message = take_message(received_)) {
    const auto reply = static_cast<Reply>(message->at(0));
    started_ = true;
    loading_ = reply == Reply::loading;
    busy_seconds_ = 0;
    if (reply == Reply::no_memory) {
      return lost(Status::out_of_memory, "it could not get the memory it asked for", requests_ > 1);
    }
    if (reply != Reply::ready && reply != Reply::loading) {
      return Outcome{reply, message->substr(1)};
    }
  }
  unchecked_seconds_ += seconds;
  if (!closed && unchecked_seconds_ < kCheckSeconds) {
    return std::nullopt;
  }
  unchecked_seconds_ = 0;
  if (int wait_status = 0; waitpid(pid_, &wait_status, WNOHANG) == pid_) {
    return died(wait_status);
  }
  if (resident_megabytes() > limits.megabytes) {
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
