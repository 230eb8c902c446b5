#pragma once

// The connection between a study and one of its worker processes.

#include <optional>
#include <string>
#include <string_view>

namespace ippkit::study {

/// The worker's end of the socket for requests and answers.
inline constexpr int kWorkDescriptor = 3;
/// Each byte read here is how many threads the worker may use. It closes when the study ends.
inline constexpr int kControlDescriptor = 4;

/// The first byte of each message from a worker.
enum class Reply : char {
  loading = 'l',    ///< It loads a map or a method, which is no part of a run's time.
  ready = 'r',      ///< It has started, or finished loading.
  answer = 'a',     ///< The encoded answer follows.
  bad_input = 'i',  ///< An InputError's message follows.
  no_memory = 'm',  ///< An allocation failed.
  error = 'e',      ///< Any other exception's message follows.
};

/// False if the other end has gone.
bool send_message(int socket, std::string_view message);
/// Waits for a whole message. Nothing if the other end has gone.
std::optional<std::string> receive_message(int socket);
/// Removes the first message from bytes that were read from a socket, once it is whole.
std::optional<std::string> take_message(std::string& received);

/// An open file descriptor, closed with this object.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept { std::swap(number_, other.number_); }
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }

 private:
  int number_ = -1;
};

}  // namespace ippkit::study
