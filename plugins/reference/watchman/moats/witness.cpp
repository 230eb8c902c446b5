// Sight is mutual, so the places that see a cell are its visibility region. The cells are taken in
// order, and each gives its rank to those squares in its region that have none yet.

#include "witness.hpp"

#include "../visibility_region.hpp"
#include "ippkit/toolbox/cells.hpp"

namespace ippkit::watchman {

Witness::Witness(const KnownWorld& world, const Floor& floor, std::vector<Cell> cells)
    : cells_(std::move(cells)) {
  const CellSet& open = world.map.open();
  const double range = range_in_cells(world);
  const double scale = floor.scale();
  const int strips = std::max(1, floor_int(scale));
  const double height = 1.0 / strips;
  CellSet unranked = floor.squares();
  VisibilityRegion region;
  for (int rank = 0; rank < std::ssize(cells_); ++rank) {
    const Cell cell = cells_[rank];
    region.look_from(open, {cell.x + 0.5, cell.y + 0.5}, Box::of(cell).padded(floor_int(range) + 2),
                     range);
    for (int row = region.first_row(); row <= region.last_row(); ++row) {
      for (int strip = 0; strip < strips; ++strip) {
        const double bottom = row + strip * height;
        const int y = floor_int(bottom * scale);
        region.for_each_span(row, bottom, bottom + height, [&](double left, double right) {
          const CellRun visible{y, floor_int(left * scale), floor_int(right * scale) + 1};
          for_each_run(unranked, visible, [&](CellRun run) {
            unranked.erase(run);
            runs_.push_back({run, rank});
          });
        });
      }
    }
  }
}

std::vector<int> Witness::ranks(const Tiling& tiling) const {
  std::vector<int> ranks(tiling.size(), static_cast<int>(cells_.size()));
  for (const auto& [run, rank] : runs_) {
    for (int x = run.begin; x < run.end;) {
      const int tile = tiling.tile_at({x, run.y});
      ranks[tile] = std::min(ranks[tile], rank);
      x = tiling.box(tile).max.x;
    }
  }
  return ranks;
}

}  // namespace ippkit::watchman
