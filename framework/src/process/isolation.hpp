#pragma once

#include <functional>
#include <string>

namespace ippkit::process {

/// How some work in a child process ended.
struct Ending {
  enum class Kind { returned, refused, threw, died, hung };

  Kind kind = Kind::died;
  std::string text;   ///< What it returned, its InputError's message, or how it failed.
  std::string place;  ///< The last place that it announced.
};

/// Tells the parent what the work is about to do.
using Announce = std::function<void(const std::string& place)>;

enum class Child {
  expendable,  ///< It leaves no core file, and ends as soon as the work does.
  /// It ends as a program does, with static destructors, which may still crash it. If it is
  /// interrupted, so is the caller.
  ordinary,
};

/// Runs `work` in a forked child, which is killed after `seconds`. If the work crashes or exits, it
/// has `died`. The child's standard output goes to standard error. The caller must have no threads.
Ending run_isolated(const std::function<std::string(const Announce&)>& work, double seconds,
                    Child kind = Child::expendable);

}  // namespace ippkit::process
