#include "world/generate/floor_plan.hpp"

#include <algorithm>
#include <cmath>

#include "world/generate/layouts.hpp"
#include "world/map_cells.hpp"

namespace ippkit {
namespace {

// The grid's cells whose centres lie in `box`.
std::vector<Cell> cells_in(const Axes& axes, Box box) {
  const auto corners = {axes.at(box.min.x, box.min.y), axes.at(box.max.x, box.min.y),
                        axes.at(box.min.x, box.max.y), axes.at(box.max.x, box.max.y)};
  const auto [left, right] = std::ranges::minmax(corners, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(corners, {}, &Point::y);
  std::vector<Cell> cells;
  for (int y = static_cast<int>(std::floor(bottom.y)); y < top.y; ++y) {
    for (int x = static_cast<int>(std::floor(left.x)); x < right.x; ++x) {
      const Point offset = Point{x + 0.5, y + 0.5} - axes.origin;
      const double along = dot(offset, axes.along);
      const double across = dot(offset, axes.across);
      if (along >= box.min.x && along < box.max.x && across >= box.min.y && across < box.max.y) {
        cells.push_back({x, y});
      }
    }
  }
  return cells;
}

Box with_neighbours(CellRun run) { return Box{{run.begin, run.y}, {run.end, run.y + 1}}.padded(1); }

}  // namespace

Axes Axes::turned(double slope) const {
  const double length = norm({1, slope});
  return {origin, (along + across * slope) / length, (across - along * slope) / length};
}

bool FloorPlan::is_vacant(const Axes& axes, Box box) const {
  return std::ranges::all_of(cells_in(axes, box), [&](Cell cell) {
    return taken_.box().contains(cell) && !taken_.contains(cell);
  });
}

bool FloorPlan::is_floor(const Axes& axes, Box box) const {
  return std::ranges::all_of(cells_in(axes, box), [&](Cell cell) { return free_.contains(cell); });
}

void FloorPlan::add_room(const Axes& axes, Box box) {
  std::vector<Cell> cells = cells_in(axes, box);
  std::erase_if(cells, [&](Cell cell) { return taken_.contains(cell); });
  add_floor(cells);
}

void FloorPlan::open(const Axes& axes, Box box) { add_floor(cells_in(axes, box)); }

void FloorPlan::add_obstacle(const Axes& axes, Box box) {
  for (const Cell cell : cells_in(axes, box)) {
    free_.set(cell, false);
  }
}

void FloorPlan::add_floor(const std::vector<Cell>& cells) {
  for (const Cell cell : cells) {
    free_.set(cell, true);
    insert_box(taken_, with_neighbours({cell.y, cell.x, cell.x + 1}));
  }
}

void FloorPlan::keep_connected_floor() {
  CellSet centres(free_.lattice(), free_.box());
  for (const CellRun run : free_.runs()) {
    for (int x = run.begin + 1; x + 1 < run.end; ++x) {
      centres.set({x, run.y}, free_.contains_all({run.y - 1, x - 1, x + 2}) &&
                                  free_.contains_all({run.y + 1, x - 1, x + 2}));
    }
  }
  erase_box(free_, free_.box());
  for (const CellRun run : largest_region(centres).runs()) {
    insert_box(free_, with_neighbours(run));
  }
}

}  // namespace ippkit
