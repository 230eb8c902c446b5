#pragma once

// Connections between a process and its child, and whole messages over them.

#include <optional>
#include <string>
#include <string_view>

#include "io/descriptor.hpp"

namespace ippkit::process {

/// The highest number under which a child may be given a descriptor.
inline constexpr int kLastChildDescriptor = 4;

/// Neither end passes to a program by itself. The child's is numbered above kLastChildDescriptor,
/// so that no redirection overwrites it. The parent closes that end once the child has started.
struct Channel {
  Descriptor parent;
  Descriptor child;
};

// Both throw std::system_error, which says that `child` cannot be started.
/// For a child's output.
Channel open_pipe(const std::string& child);
/// For messages, in both directions.
Channel open_sockets(const std::string& child);

/// False if the other end has gone.
bool send_message(int socket, std::string_view message);

/// Puts messages together from the bytes that arrive on a socket.
class MessageReader {
 public:
  explicit MessageReader(int socket) : socket_(socket) {}

  /// The next message, if it has arrived whole.
  std::optional<std::string> poll() { return next(false); }
  /// Waits for the next message. Nothing if the other end has gone.
  std::optional<std::string> wait() { return next(true); }
  /// Whether a call above found that the other end has gone.
  [[nodiscard]] bool is_closed() const { return is_closed_; }

 private:
  std::optional<std::string> next(bool may_wait);

  int socket_;
  std::string received_;
  bool is_closed_ = false;
};

}  // namespace ippkit::process
