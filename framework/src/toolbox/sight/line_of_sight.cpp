// The line is followed upwards a row at a time. Within a row it covers one run of cells, which must
// all be open. On the border between two rows it needs an open cell on one side only, which is what
// lets it graze a face, and it must not touch a lattice point where two walls meet diagonally.

#include <algorithm>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// Whether the lattice point is enclosed by blocked cells, or has two that meet only there.
bool corner_is_shut(const CellSet& open, int x, int y) {
  const bool upper_right = open.contains({x, y});
  const bool upper_left = open.contains({x - 1, y});
  return upper_right == open.contains({x - 1, y - 1}) && upper_left == open.contains({x, y - 1}) &&
         !(upper_right && upper_left);
}

// The part of a line from `low` to `high` that lies on the border below row `y`.
bool border_is_passable(const CellSet& open, int y, double low, double high) {
  for (int x = ceil_int(low - kGraze); x <= high + kGraze; ++x) {
    if (corner_is_shut(open, x, y)) {
      return false;
    }
  }
  for (int x = floor_int(low + kGraze); x < high - kGraze; ++x) {
    if (!open.contains({x, y}) && !open.contains({x, y - 1})) {
      return false;
    }
  }
  return true;
}

// The part of a line from `low` to `high` that lies inside row `y`.
bool row_is_passable(const CellSet& open, int y, double low, double high) {
  const int begin = floor_int(low + kGraze);
  const int end = ceil_int(high - kGraze);
  if (begin >= end) {
    return open.contains({begin, y}) || open.contains({begin - 1, y});
  }
  return end - begin == 1 ? open.contains({begin, y}) : open.contains_all({y, begin, end});
}

}  // namespace

bool line_of_sight(const CellSet& open, Point from, Point to) {
  Point a = open.lattice().to_cells(from);
  Point b = open.lattice().to_cells(to);
  if (!is_within(open.box(), a) || !is_within(open.box(), b)) {
    return false;
  }
  if (a.y > b.y) {
    std::swap(a, b);
  }
  const double slope = b.y > a.y ? (b.x - a.x) / (b.y - a.y) : 0;
  const auto x_at = [&](double y) { return y >= b.y ? b.x : a.x + (y - a.y) * slope; };

  // Upwards through the thin band around each border between rows, and the row above it.
  double entry = a.x;
  for (int y = floor_int(a.y + kGraze);; ++y) {
    if (a.y < y + kGraze) {
      const double exit = x_at(y + kGraze);
      if (!border_is_passable(open, y, std::min(entry, exit), std::max(entry, exit))) {
        return false;
      }
      if (b.y <= y + kGraze) {
        return true;
      }
      entry = exit;
    }
    const double top = y + 1 - kGraze;
    const double exit = x_at(top);
    if (!row_is_passable(open, y, std::min(entry, exit), std::max(entry, exit))) {
      return false;
    }
    if (b.y <= top) {
      return true;
    }
    entry = exit;
  }
}

}  // namespace ippkit
