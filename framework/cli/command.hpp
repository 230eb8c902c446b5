#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/config_node.hpp"

namespace ippkit::cli {

/// A flag ("--out") or a positional argument ("WORLD"), and where its value goes. Commands list
/// these so that only main.cpp has to compile CLI11.
struct Argument {
  std::string name;
  std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*> target;
  std::string help;          ///< A switch with none is left out of --help.
  std::string value_name{};  ///< Such as "DIR", for --help.
  bool required = false;
};

/// `ippkit NAME ...`: a class whose members receive the arguments.
class Command {
 public:
  virtual ~Command() = default;

  virtual std::vector<Argument> arguments() = 0;
  /// Returns the exit code. InputError gives 2, and any other exception 1.
  virtual int run() = 0;
};

/// The whole number given to `flag`. Refuses one outside `min` to `max`.
long long integer_argument(const std::string& flag, const std::string& text, long long min,
                           long long max);

/// The value of a `--set dotted.key=value`, as a node whose `key` is the dotted key.
ConfigNode setting_argument(const std::string& text);

/// JSON holds whole numbers exactly up to here.
inline constexpr long long kLargestSeed = (1LL << 53) - 1;

}  // namespace ippkit::cli
