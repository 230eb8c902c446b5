#include "world/map_cells.hpp"

#include <fmt/core.h>

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <cstdint>

#include "io/limits.hpp"

namespace ippkit {
namespace {

// Overlaps thinner than this many cells come from rounding.
constexpr double kSliver = 1e-7;

Occupancy most_blocked(const OccupancyGrid& grid, Box box) {
  bool is_free = true;
  for (int y = box.min.y; y < box.max.y; ++y) {
    const CellRun row{y, box.min.x, box.max.x};
    if (!grid.free().contains_all(row)) {
      if (grid.occupied().next_member(row) < row.end) {
        return Occupancy::occupied;
      }
      is_free = false;
    }
  }
  return is_free ? Occupancy::free : Occupancy::unknown;
}

}  // namespace

Box map_box(double width, double height, const Location& source) {
  if (!(width >= 1 && height >= 1)) {
    refuse(source, fmt::format("a map of {} x {} cells is empty", width, height));
  }
  if (std::max(width, height) > limits::kMapSide || width * height > limits::kMapCells) {
    refuse(source, fmt::format("a map of {} x {} cells is past the limit of {} cells, or {} a side",
                               width, height, limits::kMapCells, limits::kMapSide));
  }
  return {{0, 0}, {static_cast<int>(width), static_cast<int>(height)}};
}

double read_resolution(const ConfigNode& node) {
  const double resolution = node.as_number();
  if (resolution < limits::kFinestResolution || resolution > limits::kCoarsestResolution) {
    node.refuse(fmt::format("must be from {} to {} metres per cell, not {}",
                            limits::kFinestResolution, limits::kCoarsestResolution,
                            in_quotes(node.text)));
  }
  return resolution;
}

OccupancyGrid walled_grid(const CellSet& free, Box box) {
  OccupancyGrid grid(free.lattice(), box);
  for (int y = box.min.y; y < box.max.y; ++y) {
    for (int x = box.min.x; x < box.max.x; ++x) {
      grid.set({x, y}, free.contains({x, y}) ? Occupancy::free : Occupancy::occupied);
    }
  }
  return grid;
}

// Union-find over the runs of cells, each joined to the runs that it overlaps in the row below.
CellSet largest_region(const CellSet& cells) {
  const std::vector<CellRun> runs = cells.runs();
  std::vector<std::uint8_t> ranks(runs.size());
  std::vector<std::uint32_t> parents(runs.size());
  boost::disjoint_sets regions(ranks.data(), parents.data());
  std::uint32_t below = 0;  // The first run that is not wholly before the part under run i.
  for (std::uint32_t i = 0; i < runs.size(); ++i) {
    const CellRun run = runs[i];
    regions.make_set(i);
    while (std::pair(runs[below].y, runs[below].end) <= std::pair(run.y - 1, run.begin)) {
      ++below;
    }
    for (std::uint32_t j = below; runs[j].y < run.y && runs[j].begin < run.end; ++j) {
      regions.union_set(i, j);
    }
  }
  std::vector<std::uint32_t> sizes(runs.size());
  for (std::uint32_t i = 0; i < runs.size(); ++i) {
    sizes[regions.find_set(i)] += runs[i].end - runs[i].begin;
  }
  std::uint32_t largest = 0;
  for (std::uint32_t i = 0, most = 0; i < runs.size(); ++i) {
    if (const std::uint32_t root = regions.find_set(i); sizes[root] > most) {
      largest = root;
      most = sizes[root];
    }
  }
  CellSet region(cells.lattice(), cells.box());
  for (std::uint32_t i = 0; i < runs.size(); ++i) {
    if (regions.find_set(i) == largest) {
      region.insert(runs[i]);
    }
  }
  return region;
}

std::optional<Cell> border_cell(const CellSet& cells) {
  const Box box = cells.box();
  for (int y = box.min.y; y < box.max.y; ++y) {
    const bool is_end_row = y == box.min.y || y == box.max.y - 1;
    const int first = is_end_row ? cells.next_member({y, box.min.x, box.max.x}) : box.min.x;
    for (const Cell cell : {Cell{first, y}, Cell{box.max.x - 1, y}}) {
      if (cells.contains(cell)) {
        return cell;
      }
    }
  }
  return std::nullopt;
}

OccupancyGrid resampled(const OccupancyGrid& grid, double resolution, const Location& source) {
  const double ratio = resolution / grid.lattice().resolution;
  const auto side = [&](int cells) { return std::max(1.0, std::ceil(cells / ratio - kSliver)); };
  const Box box = map_box(side(grid.box().width()), side(grid.box().height()), source);
  const auto first = [&](int index) { return static_cast<int>(index * ratio + kSliver); };
  const auto past = [&](int index) {
    return std::max(first(index) + 1, static_cast<int>(std::ceil((index + 1) * ratio - kSliver)));
  };
  OccupancyGrid result({grid.lattice().origin, resolution}, box);
  for (int y = 0; y < box.max.y; ++y) {
    for (int x = 0; x < box.max.x; ++x) {
      // One cell of the outside is enough to tell that it is not free.
      const Box under = Box{{first(x), first(y)}, {past(x), past(y)}}.clipped(grid.box().padded(1));
      result.set({x, y}, most_blocked(grid, under));
    }
  }
  return result;
}

}  // namespace ippkit
