#include "score/score.hpp"

namespace ippkit {

double efficiency(double reference_distance, std::optional<double> distance_to_target) {
  if (!distance_to_target) {
    return 0;
  }
  return *distance_to_target > 0 ? reference_distance / *distance_to_target : 1;
}

MapAccuracy compare_maps(const OccupancyGrid& believed, const OccupancyGrid& truth) {
  MapAccuracy accuracy{.known = believed.free().count() + believed.occupied().count()};
  for (const CellRun run : believed.free().runs()) {
    accuracy.false_free += static_cast<std::size_t>(run.end - run.begin) - truth.free().count(run);
  }
  for (const CellRun run : believed.occupied().runs()) {
    accuracy.false_occupied += truth.free().count(run);
  }
  return accuracy;
}

}  // namespace ippkit
