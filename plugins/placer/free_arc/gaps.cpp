#include "gaps.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>

#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit::free_arc {
namespace {

// For each new way-point. More find one that sees more, at the cost of a view each.
constexpr std::size_t kPlacesTried = 12;

}  // namespace

std::vector<Cell> random_cells(const CellSet& cells, std::size_t count, Random& random) {
  const std::vector<CellRun> runs = cells.runs();
  std::vector<std::size_t> ends;
  ends.reserve(runs.size());
  for (const CellRun run : runs) {
    ends.push_back((ends.empty() ? 0 : ends.back()) + run.end - run.begin);
  }
  std::vector<Cell> drawn(count);
  for (Cell& cell : drawn) {
    const std::size_t index = random.below(ends.back());
    const auto end = std::ranges::upper_bound(ends, index);
    const CellRun run = runs[end - ends.begin()];
    cell = {run.end - static_cast<int>(*end - index), run.y};
  }
  return drawn;
}

Gaps::Gaps(const KnownWorld& world, std::span<const Point> way_points)
    : world_(world),
      unseen_(world.targets),
      unseen_count_(unseen_.count()),
      may_stay_unseen_(unseen_count_ - cells_needed(unseen_count_, world.coverage)) {
  look_from(world.start);
  for (const Point point : way_points) {
    look_from(point);
  }
}

std::size_t Gaps::shortfall() const {
  return unseen_count_ - std::min(unseen_count_, may_stay_unseen_);
}

void Gaps::look_from(Point point) {
  visible_cells(world_.map.open(), point, world_.range, view_);
  for (const CellRun run : view_) {
    unseen_count_ -= unseen_.erase(run);
  }
}

// Sight is mutual, so this is the nearest reachable centre that the cell sees.
std::optional<Point> Gaps::place_that_sees(Cell cell, std::vector<CellRun>& view) const {
  const Lattice& lattice = world_.map.lattice();
  const Point target = lattice.centre(cell);
  if (world_.reachable.contains(cell)) {
    return target;
  }
  std::optional<Point> nearest;
  visible_cells(world_.map.open(), target, world_.range, view);
  for (const CellRun seen : view) {
    for_each_run(world_.reachable, seen, [&](CellRun run) {
      const Point place = lattice.centre({std::clamp(cell.x, run.begin, run.end - 1), run.y});
      if (!nearest || distance(place, target) < distance(*nearest, target)) {
        nearest = place;
      }
    });
  }
  return nearest;
}

Point Gaps::fill(Random& random) {
  const std::vector<Cell> cells = random_cells(unseen_, kPlacesTried, random);
  std::array<Point, kPlacesTried> places{};
  std::array<std::size_t, kPlacesTried> seen{};
  tbb::parallel_for(std::size_t{0}, kPlacesTried, [&](std::size_t i) {
    std::vector<CellRun> view;
    places[i] = place_that_sees(cells[i], view).value_or(world_.start);
    visible_cells(world_.map.open(), places[i], world_.range, view);
    for (const CellRun run : view) {
      seen[i] += unseen_.count(run);
    }
  });
  const auto most = std::ranges::max_element(seen);
  const Point best = places[most - seen.begin()];
  look_from(best);
  if (*most == 0) {
    // Rounding at a graze can hide a target from the very place that made it one.
    unseen_count_ -= unseen_.erase({cells[0].y, cells[0].x, cells[0].x + 1});
  }
  return best;
}

}  // namespace ippkit::free_arc
