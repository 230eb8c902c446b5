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

bool falls_short(double mapped_share, double coverage) { return mapped_share < coverage - 0.05; }

std::string mapping_shortfall(const RunResult& result) {
  if (!result.mapped_share || !falls_short(*result.mapped_share, result.score.coverage)) {
    return "";
  }
  return fmt::format(
      "{:.1f}% of the target cells came into sight, but the sensor mapped only {:.1f}%; to count "
      "what is mapped, add --set coverage_of=map",
      100 * result.score.coverage, 100 * *result.mapped_share);
}

}  // namespace ippkit
