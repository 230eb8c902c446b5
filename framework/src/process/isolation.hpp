#pragma once

// Work that may crash or hang, done in a copy of this process.

#include <functional>
#include <string>

namespace ippkit::process {

/// How isolated work ended.
struct Ending {
  enum class Kind { returned, refused, threw, died, hung };

  Kind kind = Kind::died;
  std::string text;   ///< What it returned, its InputError's message, or how it failed.
  std::string place;  ///< The last place that it announced.
};

/// Tells the parent what the work is about to do.
using Announce = std::function<void(const std::string& place)>;
using Work = std::function<std::string(const Announce&)>;

enum class Purpose {
  /// To see whether the work survives. The child leaves no core file, and ends with the work.
  probe,
  /// To do a command's own work. The child ends as a program does, with static destructors, which
  /// may still crash it. If it is interrupted, so is the caller.
  command,
};

/// Runs `work` in a forked child, which is killed after `seconds`. If the work crashes or exits, it
/// has `died`. The child's standard output goes to standard error. The work must need none of the
/// caller's other threads.
Ending run_isolated(const Work& work, double seconds, Purpose purpose = Purpose::probe);

}  // namespace ippkit::process
