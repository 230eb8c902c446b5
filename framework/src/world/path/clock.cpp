#include "world/path/clock.hpp"

#include <chrono>
#include <cmath>

#include "io/csv_rows.hpp"

namespace ippkit {
namespace {

// Seconds since 1970 of "YYYY-MM-DD hh:mm:ss[.f][Z|+hh:mm]", or with a T.
std::optional<double> parse_date(std::string_view text) {
  constexpr std::string_view kPattern = "0000-00-00 00:00:00";
  for (std::size_t i = 0; i < kPattern.size(); ++i) {
    const char letter = i < text.size() ? text[i] : '\0';
    if (kPattern[i] == '0' ? letter < '0' || letter > '9'
                           : letter != kPattern[i] && !(i == 10 && letter == 'T')) {
      return std::nullopt;
    }
  }
  const auto part = [&](std::size_t first, std::size_t size) {
    return static_cast<int>(parse_decimal(text.substr(first, size)).value_or(0));
  };
  const std::size_t zone = std::min(text.find_first_of("Z+-", kPattern.size()), text.size());
  const auto date = std::chrono::year(part(0, 4)) / part(5, 2) / part(8, 2);
  const std::optional<double> seconds = parse_decimal(text.substr(17, zone - 17));
  if (!date.ok() || !seconds || text.size() > zone + 6) {
    return std::nullopt;
  }
  const int zone_minutes =
      text.size() < zone + 5
          ? 0
          : part(zone, 3) * 60 + (text[zone] == '-' ? -1 : 1) * part(text.size() - 2, 2);
  const double days = std::chrono::sys_days(date).time_since_epoch().count();
  return ((days * 24 + part(11, 2)) * 60 + part(14, 2) - zone_minutes) * 60 + *seconds;
}

}  // namespace

std::optional<double> StampClock::seconds(std::string_view stamp, std::string_view nanoseconds) {
  std::optional<double> ticks = parse_decimal(stamp);
  ticks = ticks ? ticks : parse_date(stamp);
  const std::optional<double> fraction = parse_decimal(nanoseconds);
  if (!ticks || !fraction) {
    return std::nullopt;
  }
  if (!first_) {
    // Seconds until the year 5138, and milliseconds until 1973: it parts dates in the two units.
    constexpr double kLatestDate = 1e11;
    first_ = ticks;
    if (ticks_per_second_ == 0) {
      ticks_per_second_ = 1;
      while (std::abs(*ticks) / ticks_per_second_ > kLatestDate && ticks_per_second_ < 1e9) {
        ticks_per_second_ *= 1e3;
      }
    }
  }
  const double seconds = (*ticks - *first_) / ticks_per_second_ + *fraction * 1e-9;
  return std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
}

}  // namespace ippkit
