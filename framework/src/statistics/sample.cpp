#include "statistics/sample.hpp"

#include <algorithm>
#include <optional>

#include "statistics/descriptive.hpp"

namespace ippkit::statistics {
namespace {

/// Nearer to 1, giving up on the long maps would pay; far above, one failure would swamp a mean.
constexpr double kPenaltyFactor = 2;
/// Where every success cost nothing, a failure must still cost something.
constexpr double kPenaltyAboveZero = 1;

std::optional<double> penalty_in(const Sample& sample, std::size_t scenario) {
  std::optional<double> worst;
  for (const std::vector<Runs>& method : sample.runs) {
    for (const Observation& run : method[scenario]) {
      if (!run.failed) {
        worst = std::max(worst.value_or(0), run.value);
      }
    }
  }
  if (!worst) {
    return std::nullopt;
  }
  return *worst > 0 ? kPenaltyFactor * *worst : kPenaltyAboveZero;
}

}  // namespace

double mean_value(const Runs& runs) {
  double mean = 0;  // A running mean, so that repeats of one value give exactly that value.
  for (double count = 0; const Observation& run : runs) {
    mean += (run.value - mean) / ++count;
  }
  return mean;
}

bool any_failed(const std::vector<Runs>& method) {
  return std::ranges::any_of(
      method, [](const Runs& runs) { return std::ranges::any_of(runs, &Observation::failed); });
}

bool any_succeeded(const std::vector<Runs>& method) {
  return std::ranges::any_of(
      method, [](const Runs& runs) { return !std::ranges::all_of(runs, &Observation::failed); });
}

void penalise_failures(Sample& sample) {
  std::vector<std::optional<double>> penalties;
  std::vector<double> known;
  for (std::size_t scenario = 0; scenario < sample.scenarios(); ++scenario) {
    penalties.push_back(sample.lower_is_better ? penalty_in(sample, scenario) : 0);
    if (penalties.back()) {
      known.push_back(*penalties.back());
    }
  }
  const double usual = known.empty() ? 0 : mean(known);
  for (std::vector<Runs>& method : sample.runs) {
    for (std::size_t scenario = 0; scenario < method.size(); ++scenario) {
      if (known.empty()) {
        method[scenario].clear();
      }
      for (Observation& run : method[scenario]) {
        run.value = run.failed ? penalties[scenario].value_or(usual) : run.value;
      }
    }
  }
}

}  // namespace ippkit::statistics
