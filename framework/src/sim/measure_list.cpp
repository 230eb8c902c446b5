// The one list of a run's measures. docs/how-to/add-a-measure.md shows how to add to it.

#include <cmath>

#include "sim/cell_counts.hpp"
#include "sim/measures.hpp"
#include "sim/run_result.hpp"
#include "sim/scenario.hpp"

namespace ippkit {
namespace {

std::vector<RunMeasure> list_measures() {
  std::vector<RunMeasure> measures = cell_count_measures();
  return measures;
}

}  // namespace

std::span<const RunMeasure> run_measures() {
  static const std::vector<RunMeasure> measures = list_measures();
  return measures;
}

}  // namespace ippkit
