// From each end of a frontier, the outline of the open space is traced back along the wall. A line
// is fitted to the wall's last straight stretch, and drawn on into the unknown. Lines that meet at
// an angle end there, as a room's corner.

#include "wall_lines.hpp"

#include <algorithm>
#include <utility>

#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/rays.hpp"

namespace ippkit::walls {
namespace {

// Sides of cells. A longer trace gives a closer angle, and takes longer to fit.
constexpr int kLongestTrace = 40;
// Unknown sides in a row that still belong to a wall. More bridge the gaps between a sparse
// sensor's beams, but also take a narrow door for wall.
constexpr int kLongestGap = 2;
// How many cells a straight wall strays from a line. More allows for noise, and overlooks corners.
constexpr double kRoughness = 1.2;
// A wall that runs straight for this many sides behind its last bend has a square corner there.
// More take fewer steps of a slanting wall for corners, and overlook more true ones.
constexpr std::size_t kLeastCornerSides = 3;
// Two lines that meet at less than this sine are taken for one wall, and both go on.
constexpr double kLeastCornerSine = 0.5;
// On a noisy map a wall is carried on for at most this many times its straight length, since a
// short stretch gives a poor angle.
constexpr double kRaggedStretch = 2;

Point as_point(Cell cell) { return {static_cast<double>(cell.x), static_cast<double>(cell.y)}; }

// One side of an open cell, on the outline of the open space.
struct Side {
  Cell cell;
  Cell out;  // The step to the cell that is not open.

  [[nodiscard]] Cell beyond() const { return cell + out; }
  // `hand` is 1 or -1, for the two ways round the outline.
  [[nodiscard]] Cell along(int hand) const { return {-out.y * hand, out.x * hand}; }
  [[nodiscard]] Side next(const CellSet& open, int hand) const {
    const Cell ahead = along(hand);
    if (!open.contains(cell + ahead)) {
      return {cell, ahead};
    }
    if (!open.contains(cell + ahead + out)) {
      return {cell + ahead, out};
    }
    return {cell + ahead + out, Cell{} - ahead};
  }
};

// The sides of a known wall, from the frontier backwards.
using Wall = std::vector<Side>;

Wall trace_wall(const CellSet& open, const CellSet& occupied, Side side, int hand) {
  Wall wall;
  for (int gap = 0; wall.size() < kLongestTrace; side = side.next(open, hand)) {
    if (occupied.contains(side.beyond())) {
      wall.push_back(side);
      gap = 0;
    } else if (wall.empty() || ++gap > kLongestGap) {
      break;
    }
  }
  return wall;
}

// How many sides from `first` on face the same way.
std::size_t run_from(const Wall& wall, std::size_t first) {
  std::size_t last = first;
  while (last < wall.size() && wall[last].out == wall[first].out) {
    ++last;
  }
  return last - first;
}

Point offset_of(const Wall& wall, std::size_t i) {
  return as_point(wall[i].beyond() - wall.front().beyond());
}

// How many of the wall's first sides lie along one line.
std::size_t straight_sides(const Wall& wall) {
  for (std::size_t count = 1; count < wall.size(); ++count) {
    const Point chord = offset_of(wall, count);
    const double slack = kRoughness * norm(chord);
    for (std::size_t i = 1; i < count; ++i) {
      if (std::abs(cross(chord, offset_of(wall, i))) > slack) {
        // The last one or two may already be round the corner.
        return count - std::min<std::size_t>(count / 4, 2);
      }
    }
  }
  return wall.size();
}

// The unit vector along which the wall runs into the unknown.
Point direction_of(const Wall& wall, int hand, bool is_exact) {
  const Point square = as_point(wall.front().along(-hand));
  const std::size_t last_run = run_from(wall, 0);
  const bool follows_corner =
      run_from(wall, last_run) >= kLeastCornerSides && (last_run >= 2 || is_exact);
  if (last_run == wall.size() || follows_corner) {
    return square;
  }
  const std::size_t count = straight_sides(wall);
  Point slope;  // By least squares, up to a factor.
  for (std::size_t i = 0; i < count; ++i) {
    slope =
        slope + offset_of(wall, i) * (static_cast<double>(count - 1) / 2 - static_cast<double>(i));
  }
  return count > last_run + 1 && norm(slope) > 0 ? slope / norm(slope) : square;
}

struct Line {
  Point direction;
  std::vector<Cell> cells;
};

Line draw_line(const CellSet& open, Cell from, Point direction, double reach) {
  Line line{direction, {}};
  walk_ray(Lattice{}, Lattice{}.centre(from), direction, [&](Cell cell, double enters, double) {
    if (open.contains(cell) || enters > reach) {
      return false;
    }
    line.cells.push_back(cell);
    return true;
  });
  return line;
}

// Grows all lines at one pace, and ends any two that meet at an angle there.
void form_corners(std::vector<Line>& lines, Box window) {
  struct Mark {
    std::uint32_t line = 0;
    std::uint32_t length = 0;  // Of that line up to here; 0 where none has been.
  };
  Grid<Mark> marks({}, window);
  bool is_growing = true;
  for (std::uint32_t step = 0; std::exchange(is_growing, false); ++step) {
    for (std::uint32_t i = 0; i < lines.size(); ++i) {
      Line& line = lines[i];
      if (step >= line.cells.size() || !window.contains(line.cells[step])) {
        continue;
      }
      is_growing = true;
      Mark& mark = marks[line.cells[step]];
      Line& other = lines[mark.line];
      if (mark.length == 0 || mark.length > other.cells.size()) {
        mark = {i, step + 1};
      } else if (std::abs(cross(line.direction, other.direction)) > kLeastCornerSine) {
        line.cells.resize(step + 1);
        other.cells.resize(mark.length);
      }
    }
  }
}

}  // namespace

CellSet guess_walls(const KnownSpace& known, const CellSet& occupied, Box window, double reach,
                    bool is_exact) {
  const CellSet& open = known.open();
  std::vector<Line> lines;
  const auto carry_on_from = [&](Side side) {
    for (const int hand : {1, -1}) {
      if (const Wall wall = trace_wall(open, occupied, side.next(open, hand), hand);
          !wall.empty()) {
        const double ragged_reach = kRaggedStretch * static_cast<double>(straight_sides(wall));
        lines.push_back(draw_line(open, wall.front().beyond(), direction_of(wall, hand, is_exact),
                                  is_exact ? reach : std::min(reach, ragged_reach)));
      }
    }
  };
  for_each_member(known.frontier(), window, [&](Cell cell) {
    for (const Cell out : kSides) {
      if (!open.contains(cell + out) && !occupied.contains(cell + out)) {
        carry_on_from({cell, out});
      }
    }
  });
  form_corners(lines, window);
  CellSet walls(open.lattice(), window);
  for (const Line& line : lines) {
    for (const Cell cell : line.cells) {
      walls.set(cell, true);
    }
  }
  return walls;
}

}  // namespace ippkit::walls
