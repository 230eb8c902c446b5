#pragma once

#include <vector>

#include "ippkit/cell_set.hpp"

namespace ippkit {

/// Axes that may lie at any angle to the grid's. The unit is a cell.
struct Axes {
  Point origin;
  Point along{1, 0};
  Point across{0, 1};

  [[nodiscard]] Point at(double x, double y) const { return origin + along * x + across * y; }
  [[nodiscard]] Axes moved(double x, double y) const { return {at(x, y), along, across}; }
  [[nodiscard]] Axes mirrored() const { return {origin, along, across * -1}; }
  [[nodiscard]] Axes swapped() const { return {origin, across, along}; }
  /// Turned about the origin until `along` has this slope. A square root rounds the same on every
  /// platform, which a sine does not.
  [[nodiscard]] Axes turned(double slope) const;
  [[nodiscard]] bool is_slanted() const { return along.x != 0 && along.y != 0; }
};

/// Draws corridors, rooms and doors as boxes in any axes. A room gets only the cells that leave a
/// wall between it and all that was drawn before, so boxes may overlap.
class FloorPlan {
 public:
  /// Draws into `free`, which must outlive the plan. Nothing is drawn outside its box.
  explicit FloorPlan(CellSet& free) : free_(free), taken_(free.lattice(), free.box()) {}

  /// Whether a room could have all of `box`.
  [[nodiscard]] bool is_vacant(const Axes& axes, Box box) const;
  [[nodiscard]] bool is_floor(const Axes& axes, Box box) const;

  void add_room(const Axes& axes, Box box);
  /// Makes all of `box` floor, through any wall: a corridor or a door.
  void open(const Axes& axes, Box box);
  void add_obstacle(const Axes& axes, Box box);

  /// Leaves the largest region in which a square of three cells can go everywhere.
  void keep_connected_floor();

 private:
  void add_floor(const std::vector<Cell>& cells);

  CellSet& free_;
  CellSet taken_;  // The floor and its walls.
};

}  // namespace ippkit
