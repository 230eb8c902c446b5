#pragma once

#include <chrono>
#include <cstddef>
#include <optional>

namespace ippkit::study {

/// Progress on standard error: one line that is redrawn on a terminal, and otherwise a plain line
/// at each tenth and at least each minute.
class ProgressLine {
 public:
  explicit ProgressLine(std::size_t total) : total_(total) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void count(bool failed);
  /// Prints if it is time to.
  void show(std::optional<double> seconds_left);

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
  std::size_t done_when_shown_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

/// Makes room for another line on standard error.
void clear_progress_line();

}  // namespace ippkit::study
