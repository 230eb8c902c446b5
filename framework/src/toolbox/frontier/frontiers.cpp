// Whether a cell is a frontier depends only on itself and its four neighbours. So an update reads
// the belief's list of changes and the new view, and judges just those cells and their neighbours.

#include "ippkit/toolbox/frontiers.hpp"

#include <algorithm>

#include "ippkit/toolbox/angles.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"

namespace ippkit {
namespace {

// The widest speck: the gap between beams 5 degrees apart at full range, up to half a metre. With
// less the robot drives to gaps between its beams; with more it overlooks obstacles in them.
constexpr double kSpeckShareOfRange = 0.09;
constexpr double kWidestSpeck = 0.5;
// Walls less probable than this are reopened. A higher value costs more trips to true walls.
constexpr float kSureWall = 0.99F;

}  // namespace

Box Frontiers::update(const Belief& belief, Point viewpoint, const RobotSpec& robot,
                      std::optional<double> heading) {
  const OccupancyGrid& map = belief.map();
  for (CellSet* set : {&cells_, &open_, &seen_, &dismissed_}) {
    if (belief_ == nullptr) {
      *set = CellSet(map.lattice(), map.box());
    }
    set->grow(map.box());
  }
  belief_ = &belief;
  range_ = robot.sensor.range;
  changed_ = {};
  for (const Cell cell : belief.changes().subspan(changes_read_)) {
    set_open(cell, map.free().contains(cell));
  }
  changes_read_ = belief.changes().size();

  const auto around = [&](double metres) {
    const double cells = std::min(metres / map.lattice().resolution, 1e6);
    return Box::of(map.lattice().cell_at(viewpoint)).padded(ceil_int(cells) + 1).clipped(map.box());
  };
  const std::vector<Cell> specks =
      opens_specks_ ? find_specks(around(range_)) : std::vector<Cell>{};
  for (const Cell cell : specks) {
    open_.set(cell, true);
  }
  const View& view = views_.emplace_back(
      View{{viewpoint, heading.value_or(0)}, heading ? robot.sensor.field_of_view : kFullTurn});
  visible_cells(open_, view.pose, range_, view.field_of_view, view_);
  for (const Cell cell : specks) {
    open_.set(cell, false);
  }
  note_view();
  if (reopens_unsure_walls_) {
    refresh_frontier_in(around(range_));
  }
  close_specks(around(robot.step_length + robot.radius));
  return changed_;
}

bool Frontiers::is_unknown(Cell cell) const {
  return !open_.contains(cell) && !belief_->map().occupied().contains(cell);
}

bool Frontiers::is_unsettled(Cell cell) const {
  if (is_unknown(cell)) {
    return true;
  }
  // A wall matters only if it may hide something.
  const auto hides = [&](Cell side) { return is_unknown(cell + side); };
  return reopens_unsure_walls_ && !open_.contains(cell) &&
         belief_->probability().at(cell) < kSureWall && std::ranges::any_of(kSides, hides);
}

// A cell's probability can change without an entry in the belief's changes.
void Frontiers::refresh_frontier_in(Box box) {
  for_each_member(cells_, box, [&](Cell cell) { refresh(cell); });
}

void Frontiers::refresh(Cell cell) {
  const auto leads_out = [&](Cell side) { return is_unsettled(cell + side); };
  cells_.set(cell, open_.contains(cell) && !dismissed_.contains(cell) &&
                       (!seen_.contains(cell) || std::ranges::any_of(kSides, leads_out)));
}

void Frontiers::set_open(Cell cell, bool open) {
  open_.set(cell, open);
  changed_ = changed_.joined(Box::of(cell));
  refresh(cell);
  for (const Cell side : kSides) {
    refresh(cell + side);
  }
}

// Unknown cells, never yet in sight, in short rows or columns with a free cell at each end.
std::vector<Cell> Frontiers::find_specks(Box box) const {
  std::vector<Cell> specks;
  const CellSet& free = belief_->map().free();
  const int widest =
      floor_int(std::min(kSpeckShareOfRange * range_, kWidestSpeck) / free.lattice().resolution);
  for_each_member(cells_, box, [&](Cell from) {
    for (const Cell side : kSides.first(2)) {
      const std::size_t before = specks.size();
      Cell cell = from + side;
      for (int i = 0; i < widest && is_unknown(cell) && !seen_.contains(cell); ++i) {
        specks.push_back(cell);
        cell = cell + side;
      }
      if (!free.contains(cell) || !free.contains(from)) {
        specks.resize(before);
      }
    }
  });
  return specks;
}

// A speck in the view becomes open: the sensor looked that way and hit nothing.
void Frontiers::note_view() {
  for (const CellRun run : view_) {
    for (int x = run.begin; (x = seen_.next_gap({run.y, x, run.end})) < run.end; ++x) {
      const Cell cell{x, run.y};
      seen_.set(cell, true);
      if (open_.contains(cell)) {
        refresh(cell);
      } else {
        set_open(cell, true);
      }
    }
  }
}

void Frontiers::close_specks(Box box) {
  const CellSet& free = belief_->map().free();
  for (int y = box.min.y; y < box.max.y; ++y) {
    for (int x = box.min.x; (x = open_.next_member({y, x, box.max.x})) < box.max.x;) {
      x = free.next_gap({y, x, box.max.x});
      if (x < box.max.x && open_.contains({x, y})) {
        set_open({x, y}, false);
      }
    }
  }
}

// The centre, or once that is seen, a point just inside the side that borders on the unknown.
Point Frontiers::aim(Cell cell) const {
  const Lattice& lattice = cells_.lattice();
  for (const Cell side : kSides) {
    if (seen_.contains(cell) && is_unsettled(cell + side)) {
      return lattice.centre(cell) + (lattice.centre(cell + side) - lattice.centre(cell)) * 0.499;
    }
  }
  return lattice.centre(cell);
}

std::vector<Cell> Frontiers::piece(Cell cell, std::size_t limit) const {
  std::vector<Cell> found;
  if (cells_.contains(cell) && limit > 0) {
    found.push_back(cell);
  }
  const int reach = static_cast<int>(std::min<std::size_t>(limit, 1U << 20U));
  CellSet taken(cells_.lattice(), Box::of(cell).padded(reach).clipped(cells_.box()));
  taken.set(cell, true);
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Cell step : kNeighbours) {
      const Cell next = found[i] + step;
      if (found.size() < limit && cells_.contains(next) && !taken.contains(next)) {
        taken.set(next, true);
        found.push_back(next);
      }
    }
  }
  return found;
}

void Frontiers::dismiss(Cell cell) {
  dismissed_.set(cell, true);
  cells_.set(cell, false);
}

void Frontiers::reopen_unsure_walls() {
  reopens_unsure_walls_ = true;
  for (const Cell cell : open_.cells()) {
    refresh(cell);
  }
}

void Frontiers::undo_dismissals() {
  for (const Cell cell : dismissed_.cells()) {
    dismissed_.set(cell, false);
    refresh(cell);
  }
}

void Frontiers::audit() {
  if (belief_ == nullptr) {
    return;
  }
  seen_ = CellSet(open_.lattice(), open_.box());
  for (const View& view : views_) {
    visible_cells(open_, view.pose, range_, view.field_of_view, view_);
    for (const CellRun run : view_) {
      seen_.insert(run);
    }
  }
  for (const Cell cell : open_.cells()) {
    refresh(cell);
  }
}

}  // namespace ippkit
