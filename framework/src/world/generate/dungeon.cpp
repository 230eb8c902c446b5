// A dungeon on coarse square tiles. The floor is cut into plots, each with a chamber or a mere
// bend, and L-shaped corridors join neighbouring plots as a random tree with some loops.

#include <algorithm>

#include "world/generate/layouts.hpp"

namespace ippkit {
namespace {

constexpr int kLargestTile = 4;  // In cells. The other sizes are in tiles.
constexpr int kPlot = 9;
constexpr int kCorridor = 2;
constexpr int kSmallestChamber = 4;
constexpr int kLargestChamber = 8;
// The chance that a plot holds only a bend, and that a corridor closes a loop.
constexpr double kBends = 0.2;
constexpr double kDungeonLoops = 0.35;

Box box_within(Box outer, int smallest, int largest, Random& random) {
  const Cell size{std::min(random.between(smallest, largest), outer.width()),
                  std::min(random.between(smallest, largest), outer.height())};
  const Cell corner{random.between(outer.min.x, outer.max.x - size.x),
                    random.between(outer.min.y, outer.max.y - size.y)};
  return {corner, corner + size};
}

}  // namespace

void carve_dungeon(CellSet& free, Random& random) {
  const Box floor = free.box();
  const int tile =
      std::clamp(std::min(floor.width(), floor.height()) / (2 * kPlot), 2, kLargestTile);
  const Box tiles{{0, 0}, {floor.width() / tile, floor.height() / tile}};
  if (std::min(tiles.width(), tiles.height()) < kSmallestChamber) {
    insert_box(free, floor);
    return;
  }
  const Cell offset = floor.min + Cell{floor.width() % tile / 2, floor.height() % tile / 2};
  const auto carve = [&](Box box) {
    insert_box(free, {offset + Cell{box.min.x * tile, box.min.y * tile},
                      offset + Cell{box.max.x * tile, box.max.y * tile}});
  };
  const Cell plots{std::max(1, tiles.width() / kPlot), std::max(1, tiles.height() / kPlot)};
  Grid<Box> rooms({}, {{0, 0}, plots});
  for (int y = 0; y < plots.y; ++y) {
    for (int x = 0; x < plots.x; ++x) {
      const Box plot = part_of(tiles, plots, {x, y});
      const Box site{plot.min, plot.max - Cell{x + 1 < plots.x ? 1 : 0, y + 1 < plots.y ? 1 : 0}};
      const bool is_bend = rooms.box().area() > 2 && random.chance(kBends);
      rooms[{x, y}] = is_bend ? box_within(site, kCorridor, kCorridor, random)
                              : box_within(site, kSmallestChamber, kLargestChamber, random);
      carve(rooms[{x, y}]);
    }
  }
  for (const auto& [from, to] : joining_links(plots, kDungeonLoops, random)) {
    const Box leaves = box_within(rooms[from], kCorridor, kCorridor, random);
    const Box enters = box_within(rooms[to], kCorridor, kCorridor, random);
    const Cell corner =
        random.chance(0.5) ? Cell{leaves.min.x, enters.min.y} : Cell{enters.min.x, leaves.min.y};
    const Box bend{corner, corner + Cell{kCorridor, kCorridor}};
    carve(leaves.joined(bend));
    carve(bend.joined(enters));
  }
}

}  // namespace ippkit
