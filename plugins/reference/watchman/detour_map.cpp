#include "detour_map.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "floor_cells.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit::watchman {
namespace {

constexpr float kLeftOut = -1e6;
// In grow(), a cell counts as easier by this share of its distance from the seed. More keeps a list
// compact, so that few places see it; less follows the hard cells further.
constexpr double kCompactness = 0.05;

}  // namespace

DetourMap::DetourMap(const KnownWorld& world, int spacing, double cell_length)
    : world_(&world),
      cell_length_(cell_length),
      targets_(world.targets.cells()),
      detours_(world.map.lattice(), world.targets.box(), kLeftOut) {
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

void DetourMap::clear() {
  unseen_ = world_->targets;
  for (const Cell cell : targets_) {
    detours_[cell] = 0;
  }
}

void DetourMap::smooth() {
  const Grid<float> rough = detours_;
  for (const Cell cell : targets_) {
    float sum = rough[cell];
    float count = 1;
    for (const Cell side : kSides) {
      if (const float detour = rough.at(cell + side); detour >= 0) {
        sum += detour;
        ++count;
      }
    }
    detours_[cell] = sum / count;
  }
}

void DetourMap::leave_out(std::span<const Cell> cells) {
  for (const Cell cell : cells) {
    detours_[cell] = kLeftOut;
  }
}

std::vector<Cell> DetourMap::peaks() const {
  std::vector<Cell> peaks;
  for (const Cell cell : targets_) {
    const float detour = detours_[cell];
    if (detour > 0 &&
        std::ranges::all_of(kNeighbours, [&](Cell step) { return at(cell + step) <= detour; })) {
      peaks.push_back(cell);
    }
  }
  std::ranges::stable_sort(peaks, std::greater{}, [&](Cell cell) { return detours_[cell]; });
  return peaks;
}

// A priority flood: it takes the hardest cell on the rim each time. A cell's priority is its own,
// and no sum along a way, so this is not a search for dijkstra.hpp.
std::vector<Cell> DetourMap::grow(Cell seed, std::size_t count) const {
  CellSet fresh = world_->targets;
  std::priority_queue<std::tuple<double, int, int>> rim;
  const auto offer = [&](Cell cell) {
    if (fresh.contains(cell)) {
      fresh.set(cell, false);
      const double away = norm(point_of(cell - seed)) * cell_length_;
      rim.emplace(detours_[cell] - kCompactness * away, cell.x, cell.y);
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
