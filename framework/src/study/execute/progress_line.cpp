#include "study/execute/progress_line.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace ippkit::study {
namespace {

// Seconds between lines. Shorter ones keep the reader more up to date, and fill a log sooner.
constexpr double kRedrawSeconds = 0.1;
constexpr double kShortestLogGap = 1;
constexpr double kLongestLogGap = 60;

bool on_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  return terminal;
}

/// Such as "8 s", "3 min 20 s" or "2 h 5 min".
std::string duration_text(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 60) {
    return fmt::format("{} s", whole);
  }
  if (whole < 3600) {
    return fmt::format("{} min {} s", whole / 60, whole % 60);
  }
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

}  // namespace

ProgressLine::~ProgressLine() { clear_progress_line(); }

void ProgressLine::count(bool failed) {
  ++done_;
  failed_ += failed ? 1 : 0;
}

void ProgressLine::show(std::optional<double> seconds_left) {
  const Clock::time_point now = Clock::now();
  const double quiet = std::chrono::duration<double>(now - shown_).count();
  const bool new_tenth = done_ * 10 / total_ > done_when_shown_ * 10 / total_;
  const bool due = on_terminal()
                       ? quiet >= kRedrawSeconds
                       : (new_tenth && quiet >= kShortestLogGap) || quiet >= kLongestLogGap;
  if (!due && done_ < total_) {
    return;
  }
  shown_ = now;
  done_when_shown_ = done_;
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  std::string text = fmt::format("{}/{} runs in {}", done_, total_, duration_text(elapsed));
  if (failed_ > 0) {
    text += fmt::format(", {} failed", failed_);
  }
  if (done_ < total_) {
    text += seconds_left
                ? fmt::format(", about {} left", duration_text(std::max(*seconds_left, 1.0)))
                : ", time left not known yet";
  }
  if (on_terminal()) {
    constexpr std::size_t kWidth = 20;
    fmt::print(stderr, "\r[{:<{}}] {}\033[K", std::string(done_ * kWidth / total_, '#'), kWidth,
               text);
  } else {
    fmt::print(stderr, "{}\n", text);
  }
}

void clear_progress_line() {
  if (on_terminal()) {
    std::fputs("\r\033[K", stderr);
  }
}

}  // namespace ippkit::study
