#pragma once

#include <optional>
#include <utility>

#include "ippkit/toolbox/navigator.hpp"

namespace ippkit {

/// When an explorer of frontiers chooses again, and the parameter that says so.
class Replanning {
 public:
  explicit Replanning(bool on_change) : on_change_(on_change) {}

  void declare(Parameters& parameters) {
    parameters.add("replan", on_change_,
                   {.help = "Choose a goal again whenever the map changes, and not only once the "
                            "chosen frontier is gone"});
  }

  /// Updates `navigator`, and gives the next move towards its goal; nothing if it is time to
  /// choose.
  std::optional<Decision> carry_on(Navigator& navigator, const ExplorerInput& input) {
    navigator.update(input);
    const std::size_t changes = input.belief.changes().size();
    const bool has_changed = std::exchange(changes_, changes) != changes;
    return on_change_ && has_changed ? navigator.fill_gaps() : navigator.carry_on();
  }

 private:
  bool on_change_;
  std::size_t changes_ = 0;
};

}  // namespace ippkit
