// A sector is where two half-planes overlap or, if it is wider than a half turn, where either
// lies. Each half-plane cuts a row once, so a run is clipped without a look at its cells.

#include <algorithm>

#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// The part of `run` whose centres lie on the side of `apex` that `inward` points to.
CellRun in_half_plane(CellRun run, Point apex, Point inward) {
  const double height = inward.y * (run.y + 0.5 - apex.y) + kGraze;
  if (inward.x == 0) {
    return {run.y, run.begin, height >= 0 ? run.end : run.begin};
  }
  const double edge = std::clamp<double>(apex.x - 0.5 - height / inward.x, run.begin - 1, run.end);
  return inward.x > 0 ? CellRun{run.y, std::max(run.begin, ceil_int(edge)), run.end}
                      : CellRun{run.y, run.begin, std::min(run.end, floor_int(edge) + 1)};
}

}  // namespace

void visible_cells(const CellSet& open, Pose from, double range, double field_of_view,
                   std::vector<CellRun>& seen) {
  visible_cells(open, from.position, range, seen);
  if (sees_all_round(field_of_view)) {
    return;
  }
  const Point apex = open.lattice().to_cells(from.position);
  const double tilt = (std::numbers::pi - field_of_view) / 2;
  const Point left = unit_vector(from.heading + tilt);
  const Point right = unit_vector(from.heading - tilt);
  for (std::size_t i = 0, count = seen.size(); i < count; ++i) {
    const CellRun run = seen[i];
    const CellRun first = in_half_plane(run, apex, left);
    if (tilt >= 0) {
      seen[i] = in_half_plane(first, apex, right);
      continue;
    }
    const CellRun rest = first.begin > run.begin ? CellRun{run.y, run.begin, first.begin}
                                                 : CellRun{run.y, first.end, run.end};
    seen[i] = first;
    seen.push_back(in_half_plane(rest, apex, right));
  }
  std::erase_if(seen, [](CellRun run) { return run.begin >= run.end; });
}

}  // namespace ippkit
