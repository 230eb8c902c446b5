#pragma once

// Tells which component was at work when a process died.

#include <memory>
#include <string>
#include <string_view>

#include "ippkit/component.hpp"

namespace ippkit {

struct WatchBoard;
struct WatchSlot;

/// Make it, fork, and call start() in the child. The parent asks suspect() once the child is dead.
class CrashWatch {
 public:
  CrashWatch();
  CrashWatch(const CrashWatch&) = delete;
  CrashWatch& operator=(const CrashWatch&) = delete;
  ~CrashWatch();

  /// Watches each component that this process builds from now on. Call it before any thread starts.
  void start();
  /// Such as "the gain 'mine' (explorer.gain)"; empty if no component was at work.
  [[nodiscard]] std::string suspect() const;

 private:
  WatchBoard* board_;
};

/// The slot of the component at `key` in the config. Null unless a watch has started.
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
