#pragma once

// The one way to start, watch, limit and end a child process.

#include <sys/types.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace boost::process {
class child;
}

namespace ippkit::process {

/// How a process ended.
struct Exit {
  int code = 0;    ///< What it exited with, if no signal ended it.
  int signal = 0;  ///< The signal that ended it, or 0.

  [[nodiscard]] bool is_success() const { return code == 0 && signal == 0; }
  /// Whether a user or the system stopped it, so that it need not be at fault.
  [[nodiscard]] bool is_from_outside() const;
  /// Such as "Segmentation fault".
  [[nodiscard]] std::string signal_name() const;
};

struct Redirection {
  int parent = 0;
  int child = 0;  ///< The number under which the child gets the descriptor `parent`.
};

/// A child process. If it is still running when this object goes, it is killed.
class Child {
 public:
  /// Starts a program from PATH, with no shell and no standard input. It leads a process group of
  /// its own, so Ctrl-C does not reach it. Throws std::system_error.
  Child(std::vector<std::string> command, const std::vector<Redirection>& redirections);
  /// Calls `body` in a copy of this process, which holds the calling thread alone. The copy exits
  /// with 0 after it, with no destructors, and dies with that thread. Throws std::system_error.
  explicit Child(const std::function<void()>& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Nothing while it runs.
  std::optional<Exit> poll();
  Exit wait();
  /// Ends it at once, and waits for that. A program's whole group goes, even if the program has.
  void kill();
  [[nodiscard]] double resident_megabytes() const;

 private:
  Child(pid_t id, bool leads_group);

  std::unique_ptr<boost::process::child> process_;
  bool leads_group_;
};

/// Call at a program's start. It may have been started with SIGCHLD ignored, and then the system
/// discards its children's exit codes, so that every Exit reads as a success.
void keep_exits_of_children();

/// Puts a program from PATH in this process's place. Returns only if that fails, with errno's
/// value.
int become_program(std::vector<std::string> command);

/// For a Child whose parent has gone: ends this process, and its group if it leads one.
void kill_self();

}  // namespace ippkit::process
