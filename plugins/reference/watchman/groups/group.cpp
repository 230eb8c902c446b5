// Sight is mutual, so the places that see a cell are its visibility region. Each floor cell gets
// the rank of the first of the group's cells whose region touches it. The sites are the leaves of a
// quadtree over the cells with a rank, split until each site's point sees all of its cells.

#include "group.hpp"

#include <numbers>
#include <utility>

#include "../floor_cells.hpp"
#include "../visibility_region.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit::watchman {
namespace {

constexpr double kHalfDiagonal = std::numbers::sqrt2 / 2;

Point middle_of(Cell cell) { return {cell.x + 0.5, cell.y + 0.5}; }

}  // namespace

Group::Group(const KnownWorld& world, const CellSet& floor, std::vector<Cell> cells)
    : world_(&world), floor_(&floor), cells_(std::move(cells)) {
  const double range = range_in_cells(world);
  const int reach = floor_int(range) + 2;
  Box box;
  for (const Cell cell : cells_) {
    box = box.joined(Box::of(cell).padded(reach).clipped(floor.box()));
  }
  ranks_ = Grid<std::uint16_t>(floor.lattice(), box, kNoRank);
  CellSet unranked = floor;
  VisibilityRegion region;
  for (std::size_t rank = 0; rank < cells_.size(); ++rank) {
    region.look_from(world.map.open(), middle_of(cells_[rank]), Box::of(cells_[rank]).padded(reach),
                     range);
    work_ += static_cast<double>(60 * region.wedge_count());
    for (int y = region.first_row(); y <= region.last_row(); ++y) {
      region.for_each_span(y, y, y + 1, [&](double left, double right) {
        for_each_member(
            unranked, CellRun{y, floor_int(left), floor_int(right) + 1}, [&](Cell cell) {
              unranked.set(cell, false);
              ranks_[cell] = static_cast<std::uint16_t>(std::min<std::size_t>(rank, kNoRank - 1));
            });
      });
    }
  }
}

std::vector<Site> Group::cover(int side) const {
  std::vector<Site> sites;
  const Box box = ranks_.box();
  for (int y = box.min.y & -side; y < box.max.y; y += side) {
    for (int x = box.min.x & -side; x < box.max.x; x += side) {
      cover_square({x, y}, side, sites);
    }
  }
  return sites;
}

void Group::cover_square(Cell corner, int side, std::vector<Site>& sites) const {
  const Lattice& lattice = floor_->lattice();
  Site site{
      .corner = {1.0 * corner.x, 1.0 * corner.y}, .side = 1.0 * side, .point = {}, .rank = kNoRank};
  std::vector<Cell> members;
  Box box;
  for_each_cell_in({corner, corner + Cell{side, side}}, [&](Cell cell) {
    if (const int rank = ranks_.at(cell); rank != kNoRank) {
      site.rank = std::min(site.rank, rank);
      members.push_back(cell);
      box = box.joined(Box::of(cell));
    }
  });
  if (members.empty()) {
    return;
  }
  const Point middle =
      lattice.to_metres({(box.min.x + box.max.x) / 2.0, (box.min.y + box.max.y) / 2.0});
  site.point = inside(*floor_, middle);
  for (const Cell cell : members) {
    if (!line_of_sight(*floor_, site.point, lattice.centre(cell))) {
      for (const Cell quarter : {Cell{0, 0}, Cell{1, 0}, Cell{0, 1}, Cell{1, 1}}) {
        cover_square(corner + Cell{quarter.x * side / 2, quarter.y * side / 2}, side / 2, sites);
      }
      return;
    }
    site.radius = std::max(site.radius, distance(site.point, lattice.centre(cell)) +
                                            kHalfDiagonal * lattice.resolution);
  }
  sites.push_back(site);
}

std::vector<Site> Group::split(const std::vector<Site>& sites) const {
  const Lattice& lattice = floor_->lattice();
  std::vector<Site> quarters;
  std::vector<Site> within_cells;
  for (const Site& site : sites) {
    const double side = site.side / 2;
    for (const Point quarter : {Point{0, 0}, Point{1, 0}, Point{0, 1}, Point{1, 1}}) {
      const Point corner = site.corner + quarter * side;
      if (side >= 1) {
        cover_square({floor_int(corner.x), floor_int(corner.y)}, floor_int(side), quarters);
      } else {
        within_cells.push_back({corner, side, lattice.to_metres(corner + Point{side, side} / 2),
                                kHalfDiagonal * side * lattice.resolution, site.rank});
      }
    }
  }
  rank_within_cells(within_cells);
  quarters.insert(quarters.end(), within_cells.begin(), within_cells.end());
  return quarters;
}

// Raises each site's rank until it sees that cell of the group, and drops those that see none.
void Group::rank_within_cells(std::vector<Site>& sites) const {
  std::vector<Site> pending = std::exchange(sites, {});
  Box window;
  for (const Site& site : pending) {
    window = window.joined(Box::of({floor_int(site.corner.x), floor_int(site.corner.y)}));
  }
  VisibilityRegion region;
  for (int rank = 0; rank < std::ssize(cells_) && !pending.empty(); ++rank) {
    region.look_from(world_->map.open(), middle_of(cells_[rank]), window, range_in_cells(*world_));
    std::erase_if(pending, [&](const Site& site) {
      if (site.rank > rank || !region.touches(floor_int(site.corner.y), site.corner, site.side)) {
        return false;
      }
      sites.emplace_back(site).rank = rank;
      return true;
    });
  }
}

std::vector<Site> Group::sample(int side) const {
  const Lattice& lattice = floor_->lattice();
  const Cell start = lattice.cell_at(inside(*floor_, world_->start));
  const auto is_threshold = [&](Cell cell) {
    return cell == start || std::ranges::any_of(kSides, [&](Cell step) {
             return floor_->contains(cell + step) && ranks_.at(cell + step) > ranks_[cell];
           });
  };
  std::vector<Site> sites;
  const Box box = ranks_.box();
  for (int bottom = box.min.y; bottom < box.max.y; bottom += side) {
    for (int left = box.min.x; left < box.max.x; left += side) {
      Site site{
          .corner = {1.0 * left, 1.0 * bottom}, .side = 1.0 * side, .point = {}, .rank = kNoRank};
      for_each_cell_in({{left, bottom}, {left + side, bottom + side}}, [&](Cell cell) {
        if (ranks_.at(cell) < site.rank && is_threshold(cell)) {
          site.rank = ranks_[cell];
          site.point = lattice.centre(cell);
        }
      });
      if (site.rank != kNoRank) {
        sites.push_back(site);
      }
    }
  }
  return sites;
}

}  // namespace ippkit::watchman
