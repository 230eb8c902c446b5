#include "study/execute/channel.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>

namespace ippkit::study {

using Length = std::uint32_t;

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

// A worker gets its next request only after it has answered, so nothing is read past the message.
std::optional<std::string> receive_message(int socket) {
  std::string received;
  std::array<char, 8192> buffer{};
  while (true) {
    const ssize_t count = read(socket, buffer.data(), buffer.size());
    if (count == 0 || (count < 0 && errno != EINTR)) {
      return std::nullopt;
    }
    received.append(buffer.data(), count < 0 ? 0 : count);
    if (auto message = take_message(received)) {
      return message;
    }
  }
}

Descriptor::~Descriptor() {
  if (number_ >= 0) {
    close(number_);
  }
}

}  // namespace ippkit::study
