#pragma once

// Other programs, run to their end.

#include <optional>
#include <string>
#include <vector>

namespace ippkit::process {

/// The standard output of a program from PATH. Throws std::runtime_error unless it exits with 0.
std::string output_of(const std::vector<std::string>& command);

/// The same, but it shows no error and gives nothing if the program is missing or fails.
std::optional<std::string> output_if_any(const std::vector<std::string>& command);

}  // namespace ippkit::process
