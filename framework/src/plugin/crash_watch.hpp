#pragma once

// Tells which component was at work when a process died.

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "ippkit/component.hpp"
#include "process/isolation.hpp"

namespace ippkit {

struct WatchSlot;

/// Does a command's work in a child process, and watches each component that it builds. If the work
/// died, the ending's `place` is the component that was at work, such as
/// "the gain 'mine' (explorer.gain)", or empty. Call it before any thread starts.
process::Ending run_watched(const std::function<std::string()>& work);

/// The slot of the component at `key` in the config. Null outside run_watched().
WatchSlot* watch_slot(const PluginEntry& entry, std::string_view key);

/// Marks a component as at work for as long as it lives. `slot` may be null.
class AtWork {
 public:
  explicit AtWork(WatchSlot* slot);
  AtWork(const AtWork&) = delete;
  AtWork& operator=(const AtWork&) = delete;
  ~AtWork();

 private:
  WatchSlot* slot_;
};

/// `component` behind a stand-in that marks each of its calls; itself if `slot` is null. A
/// predictor's answers are also shown to `trace`, if that is a PredictionTrace.
std::unique_ptr<Component> watched(std::unique_ptr<Component> component, std::string_view role,
                                   WatchSlot* slot, Trace* trace);

}  // namespace ippkit
