#include "scout.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "ippkit/toolbox/sight.hpp"

namespace ippkit::watchman {
namespace {

constexpr float kPaid = -1e6;
constexpr int kSmoothings = 8;

double apart(Cell a, Cell b) { return norm({1.0 * (a.x - b.x), 1.0 * (a.y - b.y)}); }

}  // namespace

Scout::Scout(const KnownWorld& world, int spacing)
    : world_(&world),
      targets_(world.targets.cells()),
      detours_(world.map.lattice(), world.targets.box(), kPaid) {
  CellSet taken(world.map.lattice(), world.reachable.box());
  const Cell first = world.reachable.box().min;
  std::vector<CellRun> view;
  for (const Cell cell : world.reachable.cells()) {
    const Cell square = first + Cell{(cell.x - first.x) / spacing, (cell.y - first.y) / spacing};
    if (!taken.contains(square)) {
      taken.set(square, true);
      visible_cells(world.map.open(), world.map.lattice().centre(cell), world.range, view);
      probes_.push_back({cell, view});
    }
  }
}

// In cells, by steps between open cells.
Grid<float> Scout::ways_from(std::span<const Point> walk) const {
  const CellSet& open = world_->map.open();
  Grid<float> ways(open.lattice(), open.box(), INFINITY);
  std::vector<Cell> queue;
  for (const Point point : walk) {
    for (const Point shift : {Point{1, 1}, Point{-1, 1}, Point{1, -1}, Point{-1, -1}}) {
      const Cell cell = open.lattice().cell_at(point + shift * (1e-3 * open.lattice().resolution));
      if (open.contains(cell) && ways[cell] > 0) {
        ways[queue.emplace_back(cell)] = 0;
      }
    }
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Cell from = queue[next];
    for (const Cell step : kNeighbours) {
      const bool is_straight = step.x == 0 || step.y == 0;
      const float way = ways[from] + (is_straight ? 1 : 1.4F);
      if (way + 0.1F < ways.at(from + step) && open.contains(from + step) &&
          (is_straight || open.contains(from + Cell{step.x, 0}) ||
           open.contains(from + Cell{0, step.y}))) {
        ways[queue.emplace_back(from + step)] = way;
      }
    }
  }
  return ways;
}

// The probes lie apart, which leaves steps and stripes in the detours.
void Scout::smooth() {
  const Grid<float> rough = detours_;
  for (const Cell cell : targets_) {
    float sum = rough[cell];
    float count = 1;
    for (const Cell step : std::span(kNeighbours).first(4)) {
      if (const float detour = rough.at(cell + step); detour >= 0) {
        sum += detour;
        ++count;
      }
    }
    detours_[cell] = sum / count;
  }
}

void Scout::aim_at(std::span<const Point> walk, std::span<const Point> stops,
                   std::span<const Cell> paid) {
  const Grid<float> ways = ways_from(walk);
  std::vector<std::pair<float, std::size_t>> order;
  for (std::size_t probe = 0; probe < probes_.size(); ++probe) {
    order.emplace_back(ways.at(probes_[probe].cell), probe);
  }
  std::ranges::sort(order);
  for (const Cell cell : targets_) {
    detours_[cell] = 0;
  }
  CellSet unseen = world_->targets;
  const auto look = [&](Cell from, std::span<const CellRun> view, float way) {
    for (const CellRun run : view) {
      for (int x = run.begin; (x = unseen.next_member({run.y, x, run.end})) < run.end; ++x) {
        unseen.set({x, run.y}, false);
        // Of the cells that one probe is first to see, the furthest are the hardest.
        detours_[{x, run.y}] = way + static_cast<float>(0.01 * apart(from, {x, run.y}));
      }
    }
  };
  std::vector<CellRun> view;
  for (const Point stop : stops) {
    visible_cells(world_->map.open(), stop, world_->range, view);
    look(world_->map.lattice().cell_at(stop), view, 0);
  }
  for (const auto& [way, probe] : order) {
    if (way < INFINITY) {
      look(probes_[probe].cell, probes_[probe].view, way);
    }
  }
  for (int pass = 0; pass < kSmoothings; ++pass) {
    smooth();
  }
  for (const Cell cell : paid) {
    detours_[cell] = kPaid;
  }
}

std::vector<Scout::Peak> Scout::peaks() const {
  std::vector<Peak> peaks;
  for (const Cell cell : targets_) {
    const float detour = detours_[cell];
    if (detour > 0 && std::ranges::all_of(kNeighbours, [&](Cell step) {
          return detours_.at(cell + step) <= detour;
        })) {
      peaks.push_back({cell, detour});
    }
  }
  std::ranges::stable_sort(peaks, std::greater{}, &Peak::detour);
  return peaks;
}

// Floods outwards, taking the hardest cell on the rim each time.
std::vector<Cell> Scout::grow(Cell seed, std::size_t count) const {
  CellSet fresh = world_->targets;
  std::priority_queue<std::tuple<double, int, int>> rim;
  const auto offer = [&](Cell cell) {
    if (fresh.contains(cell)) {
      fresh.set(cell, false);
      rim.emplace(detours_[cell] - 0.05 * apart(cell, seed), cell.x, cell.y);
    }
  };
  std::vector<Cell> cells;
  for (offer(seed); cells.size() < std::min(count, targets_.size());) {
    if (rim.empty()) {
      offer(*nearest_cell(fresh, detours_.lattice().centre(seed)));
    }
    cells.push_back({std::get<1>(rim.top()), std::get<2>(rim.top())});
    rim.pop();
    for (const Cell step : kNeighbours) {
      offer(cells.back() + step);
    }
  }
  return cells;
}

}  // namespace ippkit::watchman
