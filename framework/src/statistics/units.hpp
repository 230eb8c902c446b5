#pragma once

// Runs on one map resemble each other, and so do runs from one start. Counting them as independent
// would let more seeds stand in for more maps, so they are gathered into units first.

#include <span>
#include <vector>

#include "statistics/sample.hpp"

namespace ippkit::statistics {

/// With fewer, no outcome is rarer than 5% for two equal methods: 2 / 2^5 is 6%.
inline constexpr std::size_t kFewestUnits = 6;

/// What counts once. A verdict then holds for maps of this kind, for these maps, or for these
/// starts alone.
enum class Unit { map, scenario, seed };

/// Where a scenario is set. Scenarios of a sweep share both numbers.
struct Place {
  std::size_t map = 0;
  std::size_t start = 0;
};

/// How a study's scenarios make up its units.
struct Design {
  Unit unit = Unit::seed;
  /// The scenarios of each map if that is the unit, and otherwise of each start.
  std::vector<std::vector<std::size_t>> clusters;
};

/// Takes the widest unit of which there are kFewestUnits. Scenarios without runs are in none, and
/// places where every method drove the same paths count once. `places` is by scenario.
Design choose_design(std::span<const Place> places, const Sample& sample);

/// A value for each of some methods. The weights of a list of rows add up to 1.
struct Row {
  double weight = 0;
  std::vector<double> values;
};

struct Evidence {
  std::vector<Row> units;
  /// What the spread is measured between: the units, unless they are seeds. A seed gives the same
  /// random numbers at every start, so then these are each seed's means over the starts.
  std::vector<Row> replicates;
};

/// The units of `methods`, from the scenarios that all of them have run. Seeds on which they all
/// repeat their paths make one row, with the weight of them all.
Evidence gather(const Sample& sample, const Design& design, std::span<const std::size_t> methods);

}  // namespace ippkit::statistics
