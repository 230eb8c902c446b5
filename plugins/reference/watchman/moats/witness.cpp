#include "witness.hpp"

#include "../light.hpp"

namespace ippkit::watchman {
namespace {}  // namespace

Witness::Witness(const KnownWorld& world, const Floor& floor, std::vector<Cell> cells)
    : cells_(std::move(cells)) {
  const CellSet& open = world.map.open();
  const double range = std::min<double>(world.range / open.lattice().resolution,
                                        open.box().width() + open.box().height());
  const double scale = floor.scale();
  const int strips = std::max(1, floor_of(scale));
  const double height = 1.0 / strips;
  CellSet dark = floor.squares();
  Light light;
  for (int rank = 0; rank < std::ssize(cells_); ++rank) {
    const Cell cell = cells_[rank];
    light.shine(open, {cell.x + 0.5, cell.y + 0.5}, Box::of(cell).padded(floor_of(range) + 2),
                range);
    for (int row = light.first_row(); row <= light.last_row(); ++row) {
      for (int strip = 0; strip < strips; ++strip) {
        const double bottom = row + strip * height;
        const int y = floor_of(bottom * scale);
        light.for_each_span(row, bottom, bottom + height, [&](double left, double right) {
          const int end = floor_of(right * scale) + 1;
          for (int x = floor_of(left * scale);
               x < end && (x = dark.next_member({y, x, end})) < end;) {
            const CellRun run{y, x, dark.next_gap({y, x, end})};
            dark.erase(run);
            lit_.push_back({run, rank});
            x = run.end;
          }
        });
      }
    }
  }
}

std::vector<int> Witness::ranks(const Tiling& tiling) const {
  std::vector<int> ranks(tiling.size(), static_cast<int>(cells_.size()));
  for (const auto& [run, rank] : lit_) {
    for (int x = run.begin; x < run.end;) {
      const int tile = tiling.tile_at({x, run.y});
      ranks[tile] = std::min(ranks[tile], rank);
      x = tiling.box(tile).max.x;
    }
  }
  return ranks;
}

}  // namespace ippkit::watchman
