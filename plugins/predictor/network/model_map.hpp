#pragma once

#include <vector>

#include "ippkit/belief.hpp"

namespace ippkit::network {

/// The belief on cells of the model's size, and the way back to the belief's cells.
///
/// A model cell merges the belief's cells whose centres it holds. It is occupied if any of them is,
/// so thin walls survive, and else unknown if any is, so those get a prediction. A model cell that
/// is smaller than the belief's takes the cell at its centre.
class ModelMap {
 public:
  ModelMap(double cell_size, double belief_resolution);

  /// Takes in the belief's changes since the last call, and returns the model cells that changed.
  std::vector<Cell> update(const Belief& belief);
  [[nodiscard]] const Grid<Occupancy>& states() const { return states_; }
  /// Gives each of the belief's cells the value of the model cell at its centre, if `values` has
  /// that cell. Returns the smallest box round those that changed.
  Box write(const Grid<float>& values, Grid<float>& free) const;

 private:
  [[nodiscard]] Occupancy merged(const OccupancyGrid& map, Cell model_cell) const;

  double ratio_;  ///< Belief cells per model cell, along an axis.
  Grid<Occupancy> states_{{}, {}, Occupancy::unknown};
  std::size_t changes_read_ = 0;
};

}  // namespace ippkit::network
