#include "process/program.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <stdexcept>

#include "process/channel.hpp"
#include "process/child.hpp"

namespace ippkit::process {
namespace {

std::string run_to_end(const std::vector<std::string>& command, int errors) {
  Channel pipe = open_pipe(command[0]);
  Child child(command, {{pipe.child.get(), STDOUT_FILENO}, {errors, STDERR_FILENO}});
  pipe.child = Descriptor();
  std::string output;
  std::array<char, 1024> buffer{};
  for (ssize_t count = 0; (count = read(pipe.parent.get(), buffer.data(), buffer.size())) > 0;) {
    output.append(buffer.data(), count);
  }
  if (!child.wait().is_success()) {
    throw std::runtime_error(command[0] + " failed");
  }
  return output;
}

}  // namespace

std::string output_of(const std::vector<std::string>& command) {
  return run_to_end(command, STDERR_FILENO);
}

std::optional<std::string> output_if_any(const std::vector<std::string>& command) {
  try {
    return run_to_end(command, Descriptor(open("/dev/null", O_WRONLY | O_CLOEXEC)).get());
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

}  // namespace ippkit::process
