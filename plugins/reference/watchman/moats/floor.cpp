#include "floor.hpp"

#include <cmath>

namespace ippkit::watchman {
namespace {

// The rays that cross a run of squares, as columns gained per row travelled.
struct Wedge {
  int begin = 0;
  int end = 0;
  double low = 0;
  double high = 0;
};

}  // namespace

Floor::Floor(const CellSet& cells, int halvings) : scale_(std::ldexp(1.0, halvings)) {
  const auto down = [&](int at) { return static_cast<int>(std::floor(at * scale_)); };
  const auto up = [&](int at) { return static_cast<int>(std::ceil(at * scale_)); };
  const std::vector<CellRun> runs = cells.runs();
  Box box;
  for (const CellRun run : runs) {
    box = box.joined({{down(run.begin), down(run.y)}, {up(run.end), up(run.y + 1)}});
  }
  squares_ = CellSet({cells.lattice().origin, cells.lattice().resolution / scale_}, box);
  for (const CellRun run : runs) {
    for (int y = down(run.y); y < up(run.y + 1); ++y) {
      squares_.insert({y, down(run.begin), up(run.end)});
    }
  }
}

bool Floor::is_open(Cell vertex) const {
  const auto on_floor = [&](int left, int down) {
    return squares_.contains(vertex - Cell{left, down}) ? 1 : 0;
  };
  const int rising = on_floor(0, 0) + on_floor(1, 1);
  const int falling = on_floor(1, 0) + on_floor(0, 1);
  return rising + falling > 0 && std::abs(rising - falling) < 2;
}

bool Floor::can_step(Cell vertex, Cell step) const {
  const Cell square = vertex + Cell{std::min(step.x, 0), std::min(step.y, 0)};
  const Cell other_side = square - Cell{step.x == 0 ? 1 : 0, step.y == 0 ? 1 : 0};
  return (squares_.contains(square) || squares_.contains(other_side)) && is_open(vertex + step);
}

std::vector<CellRun> Floor::in_line_with(Cell from) const {
  CellRun level{from.y, from.x, from.x + 1};
  while (can_step({level.begin, from.y}, {-1, 0})) {
    --level.begin;
  }
  while (can_step({level.end - 1, from.y}, {1, 0})) {
    ++level.end;
  }
  std::vector<CellRun> vertices{level};
  sweep(from, 1, vertices);
  sweep(from, -1, vertices);
  return vertices;
}

// Shadow casting from a vertex to vertices, which a VisibilityRegion cannot do exactly. Equal
// fractions of whole numbers round to the same slope, so grazing rays are kept exactly.
void Floor::sweep(Cell from, int step, std::vector<CellRun>& vertices) const {
  constexpr double kSpare = 1e-7;
  const Box box = vertex_box();
  std::vector<Wedge> wedges{{from.x - 1, from.x + 1, -1.0 * box.width(), 1.0 * box.width()}};
  std::vector<Wedge> onward;
  for (int rows = 0; !wedges.empty(); ++rows, wedges.swap(onward)) {
    const int y = step > 0 ? from.y + rows : from.y - rows - 1;
    onward.clear();
    for (const Wedge& wedge : wedges) {
      // Only runs that share a column with the last are entered, which shuts diagonal gaps.
      int x = std::max(wedge.begin, from.x + static_cast<int>(wedge.low * rows) - 2);
      const int end = std::min(wedge.end, from.x + static_cast<int>(wedge.high * rows) + 2);
      while (x < end && (x = squares_.next_member({y, x, end})) < end) {
        Wedge next{squares_.last_gap({y, box.min.x, x}) + 1, squares_.next_gap({y, x, box.max.x}),
                   wedge.low, wedge.high};
        for (const int rise : {std::max(rows, 1), rows + 1}) {
          next.low = std::max(next.low, static_cast<double>(next.begin - from.x) / rise);
          next.high = std::min(next.high, static_cast<double>(next.end - from.x) / rise);
        }
        if (next.low <= next.high) {
          onward.push_back(next);
          vertices.push_back(
              {from.y + step * (rows + 1),
               from.x + static_cast<int>(std::ceil(next.low * (rows + 1) - kSpare)),
               from.x + static_cast<int>(std::floor(next.high * (rows + 1) + kSpare)) + 1});
        }
        x = next.end;
      }
    }
  }
}

}  // namespace ippkit::watchman
