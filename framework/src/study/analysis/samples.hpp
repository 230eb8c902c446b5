#pragma once

// A study's runs, in the terms that the statistics take.

#include <vector>

#include "statistics/units.hpp"
#include "study/analysis/study_measures.hpp"

namespace ippkit::study {

/// By scenario. Maps are the same if their cells are, or if they come from the same source, as at
/// two resolutions or with and without clutter.
std::vector<statistics::Place> places_of(const Plan& plan);

/// The units, chosen from the paths of the studied methods in the scenarios that are `kept`.
statistics::Design design_of(const Results& results, std::span<const statistics::Place> places,
                             const std::vector<bool>& kept);

/// The runs that have a value.
statistics::Sample values_of(const Results& results, const Measure& measure);
/// The runs that a ranking counts: those, and the failures with their penalties.
statistics::Sample outcomes_of(const Results& results, const Measure& measure);

/// The studied methods, gathered into those that may be compared: alike in whether they know the
/// map, and in world, sensor and target. Explorers come first, and larger groups before smaller.
std::vector<std::vector<std::size_t>> comparable_groups(const Plan& plan);

}  // namespace ippkit::study
