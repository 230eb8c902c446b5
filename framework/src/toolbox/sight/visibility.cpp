// Exact shadow casting. Rays leave the viewpoint upwards, then downwards, a row at a time. A wedge
// is an interval of their slopes, in columns gained per row travelled. A run of open cells is
// convex, so the rays of a wedge that enter it need no further test there. Entering the run from
// column a to b, r rows from a viewpoint at column x, narrows the slopes to [a - x, b - x] / r.

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <limits>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

// The rays that enter `run`, as slopes: columns gained per row travelled.
struct Wedge {
  CellRun run;
  double low = 0;
  double high = 0;
  double near = 0;  // Rows from the viewpoint to the run's near side; not positive in its own row.
};

// A viewpoint and range in cell units.
struct Eye {
  Eye(const CellSet& open, Point from, double metres)
      : at(open.lattice().to_cells(from)),
        range(std::min(metres / open.lattice().resolution, 1e6) + kGraze) {
    if (is_within(open.box(), at)) {
      at = {snap(at.x), snap(at.y)};
    }
  }

  static double snap(double value) {
    const double rounded = floor_int(2 * value + 0.5) / 2.0;
    return std::abs(value - rounded) < kGraze ? rounded : value;
  }
  // Half the width of the range's disc, `offset` from its middle; negative beyond it.
  [[nodiscard]] double half_chord(double offset) const {
    const double squared = range * range - offset * offset;
    return squared < 0 ? -1 : std::sqrt(squared);
  }

  Point at;
  double range;
};

// Keeps the rays that are within the wedge's run `rows` from the viewpoint.
inline void narrow(const Eye& eye, double rows, Wedge& wedge) {
  const double left = wedge.run.begin - kGraze - eye.at.x;
  const double right = wedge.run.end + kGraze - eye.at.x;
  if (wedge.low * rows < left) {
    wedge.low = left / rows;
  }
  if (wedge.high * rows > right) {
    wedge.high = right / rows;
  }
}

// The wedge's rays that also stay within its run as far as the run's far side.
inline Wedge leaving(const Eye& eye, Wedge wedge) {
  wedge.near += 1;
  narrow(eye, wedge.near, wedge);
  return wedge;
}

// Calls visit(wedge) for each lit run above (`step` 1) or below (-1) the viewpoint.
template <class Visit>
void sweep(const CellSet& open, const Eye& eye, int step, Visit visit) {
  const int left_limit = floor_int(eye.at.x - eye.range) - 1;
  const int right_limit = ceil_int(eye.at.x + eye.range) + 1;
  const auto run_around = [&](int x, int y) {
    return CellRun{y, open.last_gap({y, left_limit, x}) + 1, open.next_gap({y, x, right_limit})};
  };

  const int row = step > 0 ? floor_int(eye.at.y) : ceil_int(eye.at.y) - 1;
  const int column =
      open.contains({floor_int(eye.at.x), row}) ? floor_int(eye.at.x) : ceil_int(eye.at.x) - 1;
  if (!open.contains({column, row})) {
    return;
  }
  // Most wedges light one run in the next row. Only further ones wait here.
  boost::container::small_vector<Wedge, 64> pending;
  Wedge wedge{run_around(column, row), -kEndless, kEndless,
              step > 0 ? row - eye.at.y : eye.at.y - (row + 1)};
  while (true) {
    visit(wedge);
    const Wedge out = leaving(eye, wedge);
    bool goes_on = false;
    if (out.low <= out.high && out.near <= eye.range) {
      // Only runs that share a column with this one are lit, which shuts diagonal gaps.
      const int y = out.run.y + step;
      const int end = std::min(out.run.end, floor_int(eye.at.x + out.high * out.near + kGraze) + 1);
      int x = std::max(out.run.begin, floor_int(eye.at.x + out.low * out.near - kGraze));
      while (x < end && (open.contains({x, y}) || (x = open.next_member({y, x, end})) < end)) {
        Wedge next{run_around(x, y), out.low, out.high, out.near};
        narrow(eye, next.near, next);
        if (next.low <= next.high) {
          if (goes_on) {
            pending.push_back(wedge);
          }
          wedge = next;
          goes_on = true;
        }
        x = next.run.end;
      }
    }
    if (!goes_on) {
      if (pending.empty()) {
        return;
      }
      wedge = pending.back();
      pending.pop_back();
    }
  }
}

// The least width, in cells, of a piece of wall that counts as being in sight.
constexpr double kLeastFace = 1e-4;

// The wall at one end of the wedge's run: `side` is -1 for the left and 1 for the right.
void add_side_wall(const Eye& eye, const Wedge& wedge, int step, int side,
                   std::vector<WallSighting>& walls) {
  const int face = side < 0 ? wedge.run.begin : wedge.run.end;
  const double across = (face - eye.at.x) * side;
  const double outer = side < 0 ? -wedge.low : wedge.high;
  const double inner = side < 0 ? -wedge.high : wedge.low;
  if (across <= 0 || outer <= 0) {
    return;
  }
  const double first = std::max(across / outer, wedge.near);
  const double last =
      std::min({wedge.near + 1, inner > 0 ? across / inner : kEndless, eye.half_chord(across)});
  if (last - first > kLeastFace) {
    walls.push_back({{side < 0 ? face - 1 : face, wedge.run.y},
                     {static_cast<double>(face), eye.at.y + step * (first + last) / 2}});
  }
}

// The walls that the wedge meets at the far side of its run.
void add_far_walls(const CellSet& open, const Eye& eye, const Wedge& wedge, int step,
                   std::vector<WallSighting>& walls) {
  const Wedge out = leaving(eye, wedge);
  const double reach = eye.half_chord(out.near);
  const double left = eye.at.x + std::max(out.low * out.near, -reach);
  const double right = eye.at.x + std::min(out.high * out.near, reach);
  if (left >= right) {
    return;
  }
  const int y = out.run.y + step;
  const int end = ceil_int(right);
  for (int x = floor_int(left); (x = open.next_gap({y, x, end})) < end; ++x) {
    const double first = std::max<double>(left, x);
    const double last = std::min<double>(right, x + 1);
    if (last - first > kLeastFace) {
      walls.push_back({{x, y}, {(first + last) / 2, eye.at.y + step * out.near}});
    }
  }
}

}  // namespace

void visible_cells(const CellSet& open, Point from, double range, std::vector<CellRun>& seen) {
  seen.clear();
  if (!line_of_sight(open, from, from)) {
    return;
  }
  const Eye eye(open, from, range);
  for (const int step : {1, -1}) {
    sweep(open, eye, step, [&](const Wedge& wedge) {
      const double middle = wedge.near + 0.5;
      const double reach = eye.half_chord(middle);
      // Both sweeps begin in the viewpoint's own row, unless it lies on a border.
      if (reach < 0 || (step < 0 && wedge.near < 0)) {
        return;
      }
      const bool own_row = wedge.near <= 0;
      const double left = own_row ? -reach : std::clamp(wedge.low * middle, -reach, reach + 1);
      const double right = own_row ? reach : std::clamp(wedge.high * middle, -reach - 1, reach);
      const CellRun run{wedge.run.y, std::max(wedge.run.begin, ceil_int(eye.at.x + left - 0.5)),
                        std::min(wedge.run.end, floor_int(eye.at.x + right - 0.5) + 1)};
      if (run.begin < run.end) {
        seen.push_back(run);
      }
    });
  }
}

void visible_walls(const CellSet& open, Point from, double range,
                   std::vector<WallSighting>& walls) {
  walls.clear();
  if (!line_of_sight(open, from, from)) {
    return;
  }
  const Eye eye(open, from, range);
  for (const int step : {1, -1}) {
    sweep(open, eye, step, [&](const Wedge& wedge) {
      add_side_wall(eye, wedge, step, -1, walls);
      add_side_wall(eye, wedge, step, 1, walls);
      add_far_walls(open, eye, wedge, step, walls);
    });
  }
  for (WallSighting& wall : walls) {
    wall.point = open.lattice().to_metres(wall.point);
  }
}

}  // namespace ippkit
