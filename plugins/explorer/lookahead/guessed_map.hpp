#pragma once

#include "ippkit/roles/explorer.hpp"
#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/drive_map.hpp"
#include "ippkit/toolbox/frontiers.hpp"

namespace ippkit::lookahead {

/// The belief completed by a prediction, and the area that each unseen cell stands for.
class GuessedMap {
 public:
  /// `frontiers` must outlive it.
  GuessedMap(const ExplorerInput& input, const Frontiers& frontiers);

  // These three take effect at the next update().
  void predict(Predictor& predictor, const ExplorerInput& input);
  /// Stops wanting what the guess shows from `pose`. Returns whether any of it was wanted.
  bool write_off(Pose pose, const SensorSpec& sensor);
  /// Takes the unknown cells in `box` to be blocked.
  void block(Box box);

  /// Catches up with the belief. Returns a box outside which nothing changed.
  Box update();

  [[nodiscard]] const DriveMap& map() const { return map_; }
  [[nodiscard]] const CellSet& wanted() const { return wanted_; }
  /// Square metres, with what may lie beyond the cell.
  [[nodiscard]] const Grid<float>& weights() const { return weights_; }
  /// Of the cells seen and of those wanted, in square metres.
  [[nodiscard]] double seen_area() const;
  [[nodiscard]] double wanted_area() const;
  /// Whether the prediction is of the whole map.
  [[nodiscard]] bool is_whole() const;

 private:
  void make_room();

  const Belief* belief_;
  const Frontiers* frontiers_;
  const CellSet* counted_;  // The cells that the mission counts as covered.
  double depth_ = 0;        // The predictor's.
  Grid<float> free_;
  Box stale_;
  std::size_t scans_read_ = 0;
  CellSet open_;
  CellSet wanted_;
  CellSet written_off_;
  CellSet blocked_;
  DriveMap map_;
  Grid<float> weights_;
};

}  // namespace ippkit::lookahead
