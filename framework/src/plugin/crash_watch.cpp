// Two kinds of evidence go to memory that the parent shares. Each component is marked while it is
// called, which holds however the process dies: by a stack overflow, _exit() or SIGKILL too. Where
// a handler can still run, it looks at the dying thread itself, and so also finds a thread that a
// component left running while another was called.

#include "plugin/crash_watch.hpp"

#include <dlfcn.h>
#include <execinfo.h>
#include <fmt/core.h>
#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <limits>
#include <mutex>
#include <span>
#include <system_error>

#include "io/errors.hpp"

namespace ippkit {

struct WatchSlot {
  using Text = std::array<char, 256>;

  std::atomic<int> calls;
  std::atomic<pthread_t> caller;
  const void* library;
  Text key, role, type;
};

namespace {

struct WatchBoard {
  std::array<WatchSlot, 128> all;
  std::atomic<std::size_t> count;
  std::atomic<const WatchSlot*> culprit;

  [[nodiscard]] std::span<WatchSlot> slots() {
    return {all.data(), std::min(count.load(), all.size())};
  }
};

std::atomic<WatchBoard*> started_board = nullptr;

// A crashing component may have written over the final zero.
std::string_view text_of(const WatchSlot::Text& text) {
  return {text.begin(), std::ranges::find(text, '\0')};
}

const void* library_at(const void* address) {
  Dl_info info{};
  return dladdr(address, &info) != 0 ? info.dli_fbase : nullptr;
}

bool is_inside(const WatchSlot& inner, const WatchSlot& outer) {
  const std::string_view key = text_of(inner.key);
  const std::string_view prefix = text_of(outer.key);
  return key.size() > prefix.size() && key.starts_with(prefix) && key[prefix.size()] == '.';
}

const WatchSlot* called_by_this_thread(WatchBoard& board) {
  const WatchSlot* innermost = nullptr;
  for (const WatchSlot& slot : board.slots()) {
    if (slot.calls > 0 && pthread_equal(slot.caller, pthread_self()) != 0 &&
        (innermost == nullptr || is_inside(slot, *innermost))) {
      innermost = &slot;
    }
  }
  return innermost;
}

const WatchSlot* on_this_stack(WatchBoard& board) {
  std::array<void*, 128> frames{};
  const int depth = backtrace(frames.data(), frames.size());
  for (const void* frame : std::span(frames).first(depth)) {
    const void* library = library_at(frame);
    const WatchSlot* found = nullptr;
    for (const WatchSlot& slot : board.slots()) {
      if (slot.library == library && (found == nullptr || slot.calls > 0)) {
        found = &slot;
      }
    }
    if (found != nullptr) {
      return found;
    }
  }
  return nullptr;
}

void blame_this_thread() {
  WatchBoard* board = started_board;
  if (board != nullptr && board->culprit == nullptr) {
    const WatchSlot* called = called_by_this_thread(*board);
    board->culprit = called != nullptr ? called : on_this_stack(*board);
  }
}

std::string describe(const WatchSlot& slot) {
  std::string text =
      fmt::format("the {} {}", printable(text_of(slot.role)), in_quotes(text_of(slot.type)));
  if (text_of(slot.key) != text_of(slot.role)) {
    text += fmt::format(" ({})", printable(text_of(slot.key)));
  }
  return text;
}

WatchBoard* shared_board() {
  void* memory =
      mmap(nullptr, sizeof(WatchBoard), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
    throw std::system_error(errno, std::generic_category(), "cannot watch the run");
  }
  return new (memory) WatchBoard{};
}

void start_watching(WatchBoard& board) {
  on_this_stack(board);  // The first backtrace loads a library, which a handler must not.
  started_board = &board;
  std::atexit(blame_this_thread);
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP}) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
      action.sa_flags = SA_RESETHAND;
      action.sa_handler = [](int caught) {
        blame_this_thread();
        raise(caught);
      };
      sigaction(signal, &action, nullptr);
    }
  }
}

std::string suspect_on(WatchBoard& board) {
  const std::span<const WatchSlot> slots = board.slots();
  std::string text;
  for (const WatchSlot& slot : slots) {
    if (&slot == board.culprit) {
      return describe(slot);
    }
    const auto is_at_work_inside = [&](const WatchSlot& other) {
      return other.calls > 0 && is_inside(other, slot);
    };
    if (slot.calls > 0 && std::ranges::none_of(slots, is_at_work_inside)) {
      text += (text.empty() ? "" : " or ") + describe(slot);
    }
  }
  return text;
}

}  // namespace

process::Ending run_watched(const std::function<std::string()>& work) {
  const auto unmap = [](WatchBoard* memory) { munmap(memory, sizeof(WatchBoard)); };
  const std::unique_ptr<WatchBoard, decltype(unmap)> board(shared_board(), unmap);
  process::Ending ending = process::run_isolated(
      [&](const process::Announce&) {
        start_watching(*board);
        return work();
      },
      std::numeric_limits<double>::infinity(), process::Purpose::command);
  if (ending.kind == process::Ending::Kind::died) {
    ending.place = suspect_on(*board);
  }
  return ending;
}

WatchSlot* watch_slot(const PluginEntry& entry, std::string_view key) {
  WatchBoard* board = started_board;
  if (board == nullptr) {
    return nullptr;
  }
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  for (WatchSlot& slot : board->slots()) {
    if (text_of(slot.key) == key && text_of(slot.type) == entry.name) {
      return &slot;
    }
  }
  if (board->count >= board->all.size()) {
    return nullptr;
  }
  WatchSlot& slot = board->all.at(board->count);
  slot.library = library_at(&entry);
  key.copy(slot.key.data(), slot.key.size());
  std::string_view(entry.role).copy(slot.role.data(), slot.role.size());
  std::string_view(entry.name).copy(slot.type.data(), slot.type.size());
  ++board->count;
  return &slot;
}

AtWork::AtWork(WatchSlot* slot) : slot_(slot) {
  if (slot_ != nullptr) {
    slot_->caller = pthread_self();
    ++slot_->calls;
  }
}

AtWork::~AtWork() {
  if (slot_ != nullptr) {
    --slot_->calls;
  }
}

}  // namespace ippkit
