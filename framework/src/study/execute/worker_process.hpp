#pragma once

#include <poll.h>

#include <optional>
#include <string>
#include <vector>

#include "process/channel.hpp"
#include "process/child.hpp"
#include "sim/run_result.hpp"
#include "study/execute/worker_protocol.hpp"
#include "study/spec/study_settings.hpp"

namespace ippkit::study {

/// How a request ended.
struct Outcome {
  std::optional<Reply> reply;       ///< Nothing if the worker was lost.
  std::string text;                 ///< What followed the reply, or why the worker was lost.
  Status status = Status::running;  ///< For a lost worker: crashed, timed_out or out_of_memory.
  bool retry = false;               ///< The loss may not be this request's fault.
};

/// A child process that serves one request at a time. It is started anew, not forked, so that it
/// inherits no threads. It is killed with this object, and ends by itself if this process dies.
class WorkerProcess {
 public:
  WorkerProcess();
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  void ask(std::string_view request);
  void allow_threads(std::size_t threads);
  /// Adds the descriptors on which this worker answers and prints.
  void watch(std::vector<pollfd>& descriptors) const;
  /// Reads the replies, passes the worker's output on to standard error, and enforces the limits.
  /// `seconds` have gone by since the last call. After an outcome with no reply the worker is dead.
  std::optional<Outcome> update(double seconds, const Limits& limits);

 private:
  static constexpr const char* kName = "a worker process";

  void forward_output();
  Outcome lost(Status status, std::string reason, bool retry);
  Outcome died(const process::Exit& exit);

  process::Channel work_ = process::open_sockets(kName);
  process::Channel control_ = process::open_sockets(kName);
  process::Channel output_ = process::open_pipe(kName);
  process::Child child_;
  process::MessageReader replies_{work_.parent.get()};
  std::string output_line_;  // Not yet ended.
  std::string last_output_;  // During this request.
  bool started_ = false;
  bool loading_ = true;
  std::size_t requests_ = 0;
  std::size_t threads_ = 1;
  double busy_seconds_ = 0;
  double unchecked_seconds_ = 0;
};

}  // namespace ippkit::study
