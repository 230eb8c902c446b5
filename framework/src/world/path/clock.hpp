#pragma once

#include <optional>
#include <string_view>

namespace ippkit {

/// Turns a table's time stamps into seconds since the first one.
class StampClock {
 public:
  /// With 0 ticks a second, stamps are seconds unless the first can only be a date in a finer unit.
  explicit StampClock(double ticks_per_second) : ticks_per_second_(ticks_per_second) {}

  /// `stamp` is a number, or a date and time such as "2024-05-03 12:59:24.5". None if it is
  /// neither.
  std::optional<double> seconds(std::string_view stamp, std::string_view nanoseconds = "0");

  [[nodiscard]] double ticks_per_second() const { return ticks_per_second_; }

 private:
  double ticks_per_second_;
  std::optional<double> first_;
};

}  // namespace ippkit
