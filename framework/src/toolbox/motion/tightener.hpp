#pragma once

#include <span>
#include <vector>

#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// A vertex of a taut path.
struct Bend {
  Point at;
  Point inward{};  ///< Diagonally towards the obstacle's corner that it wraps, if it is at one.
};

/// A drivable polyline, with both its ends, that knows which corners it wraps.
using Way = std::vector<Bend>;

double length_of(const Way& way);
Way reversed(Way way);
Path points_of(const Way& way);
Point nearest_on(const Way& way, Point point);

/// Pulls paths taut round the corners of obstacles, as a string would be. For a point robot the
/// result is the shortest path that passes each obstacle on the same side. A wider robot bends at
/// the centres of cells.
class Tightener {
 public:
  /// `map` must outlive it.
  explicit Tightener(const DriveMap& map);

  /// Catches up with a map whose centres differ only inside `changed`.
  void update(Box changed);

  /// Extends a taut way to `next`, which the robot can drive straight to from its end.
  void extend(Way& way, Bend next) const;
  void extend(Way& way, std::span<const Bend> more) const;
  /// Makes no use of which corners the vertices wrapped before, so it serves after a change.
  [[nodiscard]] Way tightened(std::span<const Point> path) const;

 private:
  [[nodiscard]] Point inward_at(Cell corner) const;
  [[nodiscard]] Way corners_within(Point from, Point apex, Point to) const;
  [[nodiscard]] Way hull_under(Point from, Point apex, Point to) const;

  const DriveMap* map_;
  double offset_;    // Cells from a corner to its bend, along each axis.
  CellSet corners_;  // The cells at whose bottom-left corner an obstacle juts out.
};

}  // namespace ippkit
