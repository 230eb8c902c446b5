#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ippkit::statistics {

/// One run's value in some measure.
struct Observation {
  double value = 0;
  std::uint64_t path = 0;  ///< The same for runs that drove the same path.
  bool failed = false;     ///< Then `value` means nothing until penalise_failures sets it.
};

/// A method's runs in one scenario, in the order of their seeds.
using Runs = std::vector<Observation>;

/// One measure over a study. A method may have no runs in a scenario.
struct Sample {
  std::vector<std::vector<Runs>> runs;  ///< By method, and then by scenario.
  bool lower_is_better = false;         ///< No value is negative.

  [[nodiscard]] std::size_t scenarios() const { return runs.empty() ? 0 : runs.front().size(); }
};

/// `runs` must not be empty.
double mean_value(const Runs& runs);

/// Whether any of a method's runs, by scenario, has failed; and whether any has not.
bool any_failed(const std::vector<Runs>& method);
bool any_succeeded(const std::vector<Runs>& method);

/// Gives all failures in a scenario one value, which is worse than that of any success there: 0 if
/// more is better, and otherwise twice the worst success. A scenario without a success takes the
/// mean of the others' penalties. If lower is better and nothing succeeded, no runs are left.
void penalise_failures(Sample& sample);

}  // namespace ippkit::statistics
