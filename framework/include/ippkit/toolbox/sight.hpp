#pragma once

// Sight by the scoring rules. Cells outside `open` block. A line may graze a corner or a face, but
// may not touch the point where two diagonal blocked cells meet.

#include <vector>

#include "ippkit/cell_set.hpp"

namespace ippkit {

bool line_of_sight(const CellSet& open, Point from, Point to);

/// Replaces `seen` by the open cells whose centres are within `range` metres of `from` and in line
/// of sight, as disjoint runs in no set order. The cost grows with rows and shadows, not with area.
void visible_cells(const CellSet& open, Point from, double range, std::vector<CellRun>& seen);

/// The same for a sensor that sees `field_of_view` radians, centred on the pose's heading. The
/// sector includes its edges.
void visible_cells(const CellSet& open, Pose from, double range, double field_of_view,
                   std::vector<CellRun>& seen);

struct WallSighting {
  Cell cell;
  Point point;  ///< On the cell's face, within range and in sight.
};

/// Replaces `walls` by the blocked cells that show part of a face within `range` metres of `from`.
/// A cell can appear more than once.
void visible_walls(const CellSet& open, Point from, double range, std::vector<WallSighting>& walls);

}  // namespace ippkit
