#pragma once

#include <memory>

#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// The robot's own map, completed by the unknown cells that a predictor holds more likely free
/// than not.
class PredictedMap {
 public:
  void declare(Parameters& parameters) {
    parameters.add("predictor", predictor_, "none",
                   "Guesses the unknown part of the map on which distances are measured");
  }

  /// Catches up with `known`, which differs only inside `changed`, and enlarges that box by what
  /// the prediction changed. The result is `known` itself until the predictor has an opinion.
  const DriveMap& update(const PredictorInput& input, const DriveMap& known, Box& changed) {
    const bool is_first = free_.box().empty();
    if (is_first) {
      free_ = Grid<float>(known.lattice(), {});
    }
    changed = changed.joined(predictor_->predict(input, free_));
    if (free_.box().empty()) {
      return known;
    }
    const Box box = known.open().box().joined(free_.box());
    if (is_first) {
      open_ = CellSet(known.lattice(), box);
      map_ = DriveMap(open_, known.radius());
      changed = box;
    }
    open_.grow(box);
    const OccupancyGrid& belief = input.belief.map();
    changed = changed.clipped(box);
    for_each_cell_in(changed, [&](Cell cell) {
      open_.set(cell, known.open().contains(cell) ||
                          (free_.at(cell) > 0.5F && !belief.occupied().contains(cell)));
    });
    map_.update(open_, changed);
    changed = changed.padded(Blocks::of_about(known.radius(), known.lattice()).side + 2);
    return map_;
  }

 private:
  std::unique_ptr<Predictor> predictor_;
  Grid<float> free_;
  CellSet open_;
  DriveMap map_;
};

}  // namespace ippkit
