#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ippkit/belief.hpp"
#include "ippkit/scan.hpp"

namespace ippkit {

/// What is left to look at. A frontier cell is an open cell that borders on the unknown, or whose
/// centre has not been in sight: a beam that clips a cell maps it, but does not score it.
/// An update costs what the scan changed, whatever the size of the map.
class Frontiers {
 public:
  /// Catches up with the belief, which was last scanned from `viewpoint`. Returns a box outside
  /// which open() did not change. Without a `heading`, the scan is taken to have seen all round.
  Box update(const Belief& belief, Point viewpoint, const RobotSpec& robot,
             std::optional<double> heading = {});

  [[nodiscard]] const CellSet& cells() const { return cells_; }
  /// The free cells, and the specks: the few unknown cells between neighbouring beams. No speck is
  /// within a step of the robot, so a route over these cells is safe for one step.
  [[nodiscard]] const CellSet& open() const { return open_; }
  /// The cells whose centres have been in sight and within range.
  [[nodiscard]] const CellSet& seen() const { return seen_; }

  /// The point that must come into sight for a cell to be a frontier no longer.
  [[nodiscard]] Point aim(Cell cell) const;
  /// Up to `limit` frontier cells that are joined to `cell` by sides or corners, nearest first.
  [[nodiscard]] std::vector<Cell> piece(Cell cell, std::size_t limit) const;

  /// Stops calling `cell` a frontier.
  void dismiss(Cell cell);
  /// From now on, specks stay unknown until a beam has crossed them.
  void keep_specks_unknown() { opens_specks_ = false; }
  /// From now on, an occupied cell counts as unknown until the mapper is sure of it. Noisy beams
  /// that graze a narrow door can wall it up.
  void reopen_unsure_walls();
  [[nodiscard]] bool reopens_unsure_walls() const { return reopens_unsure_walls_; }
  /// Takes back every dismiss().
  void undo_dismissals();
  /// Works out seen() again, on the map as it is now. An obstacle that was mapped late may
  /// have hidden cells that counted as seen.
  void audit();

 private:
  struct View {
    Pose pose;
    double field_of_view = 0;
  };

  [[nodiscard]] bool is_unknown(Cell cell) const;
  [[nodiscard]] bool is_unsettled(Cell cell) const;
  void refresh(Cell cell);
  void refresh_frontier_in(Box box);
  void set_open(Cell cell, bool open);
  [[nodiscard]] std::vector<Cell> find_specks(Box box) const;
  void note_view();
  void close_specks(Box box);

  const Belief* belief_ = nullptr;
  double range_ = 0;
  bool opens_specks_ = true;
  bool reopens_unsure_walls_ = false;
  std::size_t changes_read_ = 0;
  Box changed_;
  CellSet cells_;
  CellSet open_;
  CellSet seen_;
  CellSet dismissed_;
  std::vector<View> views_;
  std::vector<CellRun> view_;
};

}  // namespace ippkit
