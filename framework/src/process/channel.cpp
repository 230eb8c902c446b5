#include "process/channel.hpp"

#include <fcntl.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <system_error>

namespace ippkit::process {
namespace {

/// Goes before each message.
using Length = std::uint32_t;

template <class Open>
Channel open_channel(const std::string& child, Open open_ends) {
  if (std::array<int, 2> ends{}; open_ends(ends.data()) == 0) {
    const Descriptor low(ends[1]);
    Channel channel{Descriptor(ends[0]),
                    Descriptor(fcntl(low.get(), F_DUPFD_CLOEXEC, kLastChildDescriptor + 1))};
    if (channel.child.get() >= 0) {
      return channel;
    }
  }
  throw std::system_error(errno, std::generic_category(), "cannot start " + child);
}

std::optional<std::string> take_message(std::string& received) {
  Length length = 0;
  if (received.size() < sizeof length) {
    return std::nullopt;
  }
  std::memcpy(&length, received.data(), sizeof length);
  if (received.size() - sizeof length < length) {
    return std::nullopt;
  }
  std::string message = received.substr(sizeof length, length);
  received.erase(0, sizeof length + length);
  return message;
}

}  // namespace

Channel open_pipe(const std::string& child) {
  return open_channel(child, [](int* ends) { return pipe2(ends, O_CLOEXEC); });
}

Channel open_sockets(const std::string& child) {
  return open_channel(
      child, [](int* ends) { return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends); });
}

bool send_message(int socket, std::string_view message) {
  const auto length = static_cast<Length>(message.size());
  std::string bytes(sizeof length, '\0');
  std::memcpy(bytes.data(), &length, sizeof length);
  bytes += message;
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) {
      return false;
    }
    rest.remove_prefix(sent < 0 ? 0 : sent);
  }
  return true;
}

std::optional<std::string> MessageReader::next(bool may_wait) {
  std::array<char, 8192> buffer;
  while (true) {
    if (auto message = take_message(received_)) {
      return message;
    }
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), may_wait ? 0 : MSG_DONTWAIT);
    if (count > 0) {
      received_.append(buffer.data(), count);
    } else if (count == 0 || errno != EINTR) {
      is_closed_ = count == 0 || errno != EAGAIN;
      return std::nullopt;
    }
  }
}

}  // namespace ippkit::process
