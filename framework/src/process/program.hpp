#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ippkit::study {

struct Redirection {
  int own = 0;
  int child = 0;  ///< The number under which the child gets the descriptor `own`.
};

/// Starts a program from PATH, with no shell and no standard input, in a process group of its own.
/// Throws std::system_error.
pid_t start_program(std::vector<std::string> command, const std::vector<Redirection>& redirections);

/// Runs a program to its end and returns its standard output. Throws unless it exits with 0.
std::string output_of(const std::vector<std::string>& command);

/// The same, but it shows no error and gives nothing if the program is missing or fails.
std::optional<std::string> output_if_any(const std::vector<std::string>& command);

/// `text` as one word of a POSIX shell.
std::string shell_word(std::string_view text);

}  // namespace ippkit::study
