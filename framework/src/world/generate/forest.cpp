// A forest, by dart throwing: discs of random size fall at random places, and each stays if it
// leaves a gap to all others and to the wall.

#include <algorithm>

#include "world/generate/layouts.hpp"

namespace ippkit {
namespace {

std::vector<CellRun> disc(Cell centre, int radius) {
  std::vector<CellRun> runs;
  for (int rise = -radius; rise <= radius; ++rise) {
    int reach = radius;
    while (reach * reach + rise * rise > radius * radius + radius) {
      --reach;
    }
    runs.push_back({centre.y + rise, centre.x - reach, centre.x + reach + 1});
  }
  return runs;
}

}  // namespace

void carve_forest(CellSet& free, Random& random) {
  constexpr std::size_t kCellsPerTry = 70;
  constexpr double kThickets = 0.12;
  const Box floor = free.box();
  insert_box(free, floor);
  for (std::size_t tries = floor.area() / kCellsPerTry; tries > 0; --tries) {
    const Cell centre{random.between(floor.min.x, floor.max.x - 1),
                      random.between(floor.min.y, floor.max.y - 1)};
    const int radius = random.chance(kThickets) ? random.between(4, 7) : random.between(1, 3);
    if (std::ranges::all_of(disc(centre, radius + kNarrowestGap + 1),
                            [&](CellRun run) { return free.contains_all(run); })) {
      for (const CellRun run : disc(centre, radius)) {
        free.erase(run);
      }
    }
  }
}

}  // namespace ippkit
