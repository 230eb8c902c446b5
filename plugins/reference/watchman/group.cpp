#include "group.hpp"

#include <numbers>
#include <utility>

#include "ippkit/toolbox/sight.hpp"
#include "light.hpp"

namespace ippkit::watchman {
namespace {

constexpr double kHalfDiagonal = std::numbers::sqrt2 / 2;

Point middle_of(Cell cell) { return {cell.x + 0.5, cell.y + 0.5}; }

double range_in_cells(const KnownWorld& world) {
  const Box box = world.map.open().box();
  return std::min<double>(world.range / world.map.lattice().resolution, box.width() + box.height());
}

}  // namespace

Point inside(const CellSet& cells, Point point) {
  constexpr double kInset = 1e-3;
  const Point at = cells.lattice().to_cells(point);
  for (const Point shift : {Point{1, 1}, Point{-1, 1}, Point{1, -1}, Point{-1, -1}}) {
    const Cell cell{floor_of(at.x + shift.x * 1e-6), floor_of(at.y + shift.y * 1e-6)};
    if (cells.contains(cell)) {
      return cells.lattice().to_metres({std::clamp(at.x, cell.x + kInset, cell.x + 1 - kInset),
                                        std::clamp(at.y, cell.y + kInset, cell.y + 1 - kInset)});
    }
  }
  return point;
}

Group::Group(const KnownWorld& world, const CellSet& roomy, std::vector<Cell> cells)
    : world_(&world), roomy_(&roomy), cells_(std::move(cells)) {
  const double range = range_in_cells(world);
  const int reach = floor_of(range) + 2;
  Box box;
  for (const Cell cell : cells_) {
    box = box.joined(Box::of(cell).padded(reach).clipped(roomy.box()));
  }
  ranks_ = Grid<std::uint16_t>(roomy.lattice(), box, kBlind);
  CellSet blind = roomy;
  Light light;
  for (std::size_t rank = 0; rank < cells_.size(); ++rank) {
    light.shine(world.map.open(), middle_of(cells_[rank]), Box::of(cells_[rank]).padded(reach),
                range);
    work_ += static_cast<double>(60 * light.wedge_count());
    for (int y = light.first_row(); y <= light.last_row(); ++y) {
      light.for_each_span(y, y, y + 1, [&](double left, double right) {
        const int end = floor_of(right) + 1;
        for (int x = floor_of(left); (x = blind.next_member({y, x, end})) < end; ++x) {
          blind.set({x, y}, false);
          ranks_[{x, y}] = static_cast<std::uint16_t>(std::min<std::size_t>(rank, kBlind - 1));
        }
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
  const Lattice& lattice = roomy_->lattice();
  Site site{
      .corner = {1.0 * corner.x, 1.0 * corner.y}, .side = 1.0 * side, .point = {}, .rank = kBlind};
  std::vector<Cell> members;
  Box box;
  for (int y = corner.y; y < corner.y + side; ++y) {
    for (int x = corner.x; x < corner.x + side; ++x) {
      if (const int rank = ranks_.at({x, y}); rank != kBlind) {
        site.rank = std::min(site.rank, rank);
        members.push_back({x, y});
        box = box.joined(Box::of({x, y}));
      }
    }
  }
  if (members.empty()) {
    return;
  }
  const Point middle =
      lattice.to_metres({(box.min.x + box.max.x) / 2.0, (box.min.y + box.max.y) / 2.0});
  site.point = inside(*roomy_, middle);
  for (const Cell cell : members) {
    if (!line_of_sight(*roomy_, site.point, lattice.centre(cell))) {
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
  const Lattice& lattice = roomy_->lattice();
  std::vector<Site> quarters;
  std::vector<Site> within_cells;
  for (const Site& site : sites) {
    const double side = site.side / 2;
    for (const Point quarter : {Point{0, 0}, Point{1, 0}, Point{0, 1}, Point{1, 1}}) {
      const Point corner = site.corner + quarter * side;
      if (side >= 1) {
        cover_square({floor_of(corner.x), floor_of(corner.y)}, floor_of(side), quarters);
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
    window = window.joined(Box::of({floor_of(site.corner.x), floor_of(site.corner.y)}));
  }
  Light light;
  for (int rank = 0; rank < std::ssize(cells_) && !pending.empty(); ++rank) {
    light.shine(world_->map.open(), middle_of(cells_[rank]), window, range_in_cells(*world_));
    std::erase_if(pending, [&](const Site& site) {
      if (site.rank > rank || !light.touches(floor_of(site.corner.y), site.corner, site.side)) {
        return false;
      }
      sites.emplace_back(site).rank = rank;
      return true;
    });
  }
}

std::vector<Site> Group::sample(int side) const {
  const Lattice& lattice = roomy_->lattice();
  const Cell start = lattice.cell_at(inside(*roomy_, world_->start));
  const auto is_threshold = [&](Cell cell) {
    return cell == start ||
           std::any_of(kNeighbours.begin(), kNeighbours.begin() + 4, [&](Cell step) {
             return roomy_->contains(cell + step) && ranks_.at(cell + step) > ranks_[cell];
           });
  };
  std::vector<Site> sites;
  const Box box = ranks_.box();
  for (int bottom = box.min.y; bottom < box.max.y; bottom += side) {
    for (int left = box.min.x; left < box.max.x; left += side) {
      Site site{
          .corner = {1.0 * left, 1.0 * bottom}, .side = 1.0 * side, .point = {}, .rank = kBlind};
      for (int y = bottom; y < bottom + side; ++y) {
        for (int x = left; x < left + side; ++x) {
          if (ranks_.at({x, y}) < site.rank && is_threshold({x, y})) {
            site.rank = ranks_[{x, y}];
            site.point = lattice.centre({x, y});
          }
        }
      }
      if (site.rank != kBlind) {
        sites.push_back(site);
      }
    }
  }
  return sites;
}

}  // namespace ippkit::watchman
