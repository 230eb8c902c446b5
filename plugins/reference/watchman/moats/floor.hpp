#pragma once

#include <vector>

#include "../floor_cells.hpp"

namespace ippkit::watchman {

/// The squares in which the robot's middle stays, on a lattice that may be finer or coarser than
/// the map's. A vertex has the name of the square whose bottom-left corner it is. Lengths are in
/// sides of a square.
class Floor {
 public:
  /// Each side of a cell is halved `halvings` times. If that is negative, cells are merged, and a
  /// square belongs to the floor if any of its cells does.
  Floor(const CellSet& cells, int halvings);

  [[nodiscard]] const CellSet& squares() const { return squares_; }
  [[nodiscard]] const Lattice& lattice() const { return squares_.lattice(); }
  /// The sides of a square in the side of a cell.
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] Box vertex_box() const { return squares_.box().padded(1); }

  /// Whether a path may touch the vertex: it is on the floor, and not where two walls meet
  /// diagonally.
  [[nodiscard]] bool is_open(Cell vertex) const;
  /// Whether a path may go from an open vertex to the neighbouring one at `vertex + step`.
  [[nodiscard]] bool can_step(Cell vertex, Cell step) const;
  /// Runs that hold each vertex in a straight line from the open vertex `from`. They may overlap.
  [[nodiscard]] std::vector<CellRun> in_line_with(Cell from) const;

 private:
  void sweep(Cell from, int step, std::vector<CellRun>& vertices) const;

  CellSet squares_;
  double scale_;
};

}  // namespace ippkit::watchman
