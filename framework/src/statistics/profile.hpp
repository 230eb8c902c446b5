#pragma once

// Descriptions of whole distributions. They weigh runs as the ranking does, and give no verdict.

#include <optional>
#include <vector>

#include "statistics/units.hpp"

namespace ippkit::statistics {

/// The chance that a run of `first` beats one of `second` in the same scenario. A tie counts half.
/// Nothing if they share no scenario. Failures must have their penalties.
std::optional<double> probability_of_improvement(const Sample& sample, const Design& design,
                                                 std::size_t first, std::size_t second);

/// The sample with more being better and failures at 0. If lower was better, a value becomes the
/// best of its scenario over the run's own.
Sample as_scores(Sample sample);

struct ProfileStep {
  double score = 0;
  double share = 0;  ///< Of the runs that score at least that.
};

/// The performance profile of one method, by ascending score.
std::vector<ProfileStep> performance_profile(const Sample& scores, const Design& design,
                                             std::size_t method);

/// Why a scenario is worth a look.
struct Highlight {
  enum class Kind { widest_disagreement, worst_of_method, typical };

  std::size_t scenario = 0;
  Kind kind = Kind::typical;
  std::size_t method = 0;  ///< For worst_of_method.
};

/// Up to `count` scenarios, each from another map for as long as there is one: where `methods`
/// differ most, where each of them in turn scores least, and then those nearest the median score.
std::vector<Highlight> highlights(const Sample& scores, std::span<const Place> places,
                                  std::span<const std::size_t> methods, std::size_t count);

}  // namespace ippkit::statistics
