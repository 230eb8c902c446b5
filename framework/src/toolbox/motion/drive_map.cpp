#include "ippkit/toolbox/drive_map.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

constexpr double kSpareCells = 1e-4;

void copy_cells(const CellSet& from, Box box, CellSet& to) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    const CellRun row{y, box.min.x, box.max.x};
    to.erase(row);
    for_each_run(from, row, [&](CellRun run) { to.insert(run); });
  }
}

// The number of cells, each way, that a disc on a cell's centre reaches into.
int overhang(double radius_in_cells) { return ceil_int(radius_in_cells - 0.5); }

}  // namespace

DriveMap::DriveMap(CellSet open, double radius)
    : open_(std::move(open)), centres_(open_.lattice(), open_.box()), radius_(radius) {
  find_centres(open_.box());
}

void DriveMap::update(const CellSet& open, Box changed) {
  open_.grow(open.box());
  centres_.grow(open.box());
  copy_cells(open, changed.clipped(open_.box()), open_);
  find_centres(changed.padded(overhang(radius_ / lattice().resolution)).clipped(open_.box()));
}

// Erodes the open cells by the robot's disc: a run of blocked cells clears a run in each near row.
void DriveMap::find_centres(Box box) {
  const double reach = radius_ / lattice().resolution - kGraze;
  if (2 * reach > std::min(open_.box().width(), open_.box().height())) {
    return;
  }
  copy_cells(open_, box, centres_);
  const int rows = overhang(reach);
  if (rows <= 0) {
    return;
  }
  for (int y = box.min.y - rows; y < box.max.y + rows; ++y) {
    for_each_gap(open_, {y, box.min.x - rows, box.max.x + rows}, [&](CellRun wall) {
      for (int offset = -rows; offset <= rows; ++offset) {
        const double gap = std::max(std::abs(offset) - 0.5, 0.0);
        const int columns = overhang(std::sqrt(reach * reach - gap * gap));
        centres_.erase({y + offset, wall.begin - columns, wall.end + columns});
      }
    });
  }
}

bool DriveMap::is_clear(Point from, Point to) const {
  return ippkit::can_drive(open_, radius_ + kSpareCells * lattice().resolution, from, to);
}

bool DriveMap::can_step(Cell from, Cell step) const {
  if (!centres_.contains(from + step)) {
    return false;
  }
  if (step.x == 0 || step.y == 0) {
    return true;
  }
  const bool beside = centres_.contains({from.x + step.x, from.y});
  if (beside != centres_.contains({from.x, from.y + step.y})) {
    return false;
  }
  return beside || can_drive(lattice().centre(from), lattice().centre(from + step));
}

std::vector<Cell> DriveMap::entries(Point point) const {
  std::vector<Cell> found;
  if (!is_within(open_.box(), lattice().to_cells(point))) {
    return found;
  }
  for_each_cell_in(Box::of(lattice().cell_at(point)).padded(2), [&](Cell cell) {
    if (centres_.contains(cell) && can_drive(point, lattice().centre(cell))) {
      found.push_back(cell);
    }
  });
  return found;
}

// A flood fill that takes a whole run of centres at a time.
CellSet DriveMap::reachable_from(Point start) const {
  const Box box = centres_.box();
  CellSet reached(lattice(), box);
  std::vector<Cell> pending = entries(start);
  while (!pending.empty()) {
    const Cell seed = pending.back();
    pending.pop_back();
    if (reached.contains(seed)) {
      continue;
    }
    const CellRun run{seed.y, centres_.last_gap({seed.y, box.min.x, seed.x}) + 1,
                      centres_.next_gap({seed.y, seed.x, box.max.x})};
    reached.insert(run);
    for (const int rise : {-1, 1}) {
      for_each_run(centres_, CellRun{run.y + rise, run.begin, run.end}, [&](CellRun next) {
        pending.push_back({next.begin, next.y});
      });
      for (const auto& [x, side] : {std::pair{run.begin, -1}, std::pair{run.end - 1, 1}}) {
        if (can_step({x, run.y}, {side, rise})) {
          pending.push_back({x + side, run.y + rise});
        }
      }
    }
  }
  return reached;
}

Path DriveMap::shortened(const Path& path) const {
  // Straight stretches are merged even where they graze, since that moves nothing.
  const auto is_straight = [&](std::size_t from, std::size_t to) {
    const Point before = path[to - 1] - path[from];
    const Point after = path[to] - path[to - 1];
    return dot(before, after) >= 0 &&
           std::abs(cross(before, after)) <= 1e-12 * norm(before) * norm(after) &&
           can_drive(path[from], path[to]);
  };
  Path kept(path.begin(), path.begin() + (path.empty() ? 0 : 1));
  for (std::size_t from = 0; from + 1 < path.size();) {
    std::size_t to = from + 1;
    // Strides double while they succeed, so a long straight costs a few tests, not one per cell.
    for (std::size_t stride = 1; stride > 0 && to + 1 < path.size();) {
      const std::size_t further = std::min(to + stride, path.size() - 1);
      if (is_clear(path[from], path[further]) || (stride == 1 && is_straight(from, further))) {
        to = further;
        stride *= 2;
      } else {
        stride /= 2;
      }
    }
    kept.push_back(path[to]);
    from = to;
  }
  return kept;
}

std::optional<Cell> nearest_cell(const CellSet& cells, Point point) {
  const Box box = cells.box();
  if (box.empty()) {
    return std::nullopt;
  }
  const Point at = cells.lattice().to_cells(point);
  const int column = floor_int(std::clamp<double>(at.x, box.min.x, box.max.x - 1));
  const int row = floor_int(std::clamp<double>(at.y, box.min.y, box.max.y - 1));
  std::optional<Cell> best;
  double best_distance = std::numeric_limits<double>::infinity();
  for (int offset = 0; offset < box.height() && offset - 0.5 < best_distance; ++offset) {
    const int reach = ceil_int(std::min<double>(best_distance + 1, box.width()));
    for (const int y : {row + offset, row - offset - 1}) {
      for_each_run(cells, CellRun{y, column - reach, column + reach + 1}, [&](CellRun run) {
        const Cell cell{std::clamp(column, run.begin, run.end - 1), y};
        const double away = distance(at, {cell.x + 0.5, cell.y + 0.5});
        if (away < best_distance) {
          best_distance = away;
          best = cell;
        }
      });
    }
  }
  return best;
}

}  // namespace ippkit
