#include "sim/run_result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace ippkit {
namespace {

constexpr std::array<std::string_view, 12> kStatusNames{
    "running",  "target_reached", "done",   "stalled", "mission_time", "distance_budget",
    "collided", "no_route",       "failed", "crashed", "timed_out",    "out_of_memory"};

}  // namespace

std::string_view status_name(Status status) {
  return kStatusNames.at(static_cast<std::size_t>(status));
}

std::optional<Status> status_named(std::string_view name) {
  const auto* found = std::ranges::find(kStatusNames, name);
  if (found == kStatusNames.end()) {
    return std::nullopt;
  }
  return static_cast<Status>(found - kStatusNames.begin());
}

bool falls_short(double mapped_share, double coverage) {
  // A smaller gap would warn of every sensor with noise; a larger one would miss sparse ones.
  constexpr double kGap = 0.05;
  return mapped_share < coverage - kGap;
}

std::string mapping_shortfall(const Score& score) {
  if (!score.has_mapped_share || !falls_short(score.mapped_share, score.coverage)) {
    return "";
  }
  return fmt::format(
      "{:.1f}% of the target cells came into sight, but the sensor mapped only {:.1f}%; to count "
      "what is mapped, add --set coverage_of=map",
      100 * score.coverage, 100 * score.mapped_share);
}

}  // namespace ippkit
