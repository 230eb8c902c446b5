#include "lower_bound.hpp"

#include <algorithm>
#include <numbers>

#include "groups/group_bound.hpp"

namespace ippkit::watchman {

// A disc of radius R that moves a length L covers at most 2 R L beyond where it began.
double swept_area_bound(const KnownWorld& world) {
  constexpr double kHalfDiagonalRoundedUp = 0.7072;  // Of a cell.
  const Lattice& lattice = world.map.lattice();
  const double reach = world.range / lattice.resolution + kHalfDiagonalRoundedUp;
  const Point start = lattice.to_cells(world.start);
  double near_start = 0;
  for (const Cell cell : world.targets.cells()) {
    near_start +=
        distance(start, {cell.x + 0.5, cell.y + 0.5}) <= reach + kHalfDiagonalRoundedUp ? 1 : 0;
  }
  const double swept = static_cast<double>(cells_needed(world.targets.count(), world.coverage)) -
                       std::min(near_start, std::numbers::pi * reach * reach);
  return std::max(swept, 0.0) / (2 * reach) * lattice.resolution;
}

LowerBound lower_bound(const KnownWorld& world, double known_length, int passes) {
  // The group bound is the better one on a map of few rooms, and where much may be missed. On
  // others it would spend its whole budget to no end.
  constexpr std::size_t kFewWitnesses = 50;
  constexpr double kPoorShare = 0.6;
  LowerBound bound{.moats = moat_bound(world, known_length, passes)};
  bound.length = std::max(bound.moats.length, swept_area_bound(world));
  if (bound.moats.first_witnesses <= kFewWitnesses ||
      bound.moats.first_length < kPoorShare * known_length) {
    bound.length = std::max(bound.length, group_bound(world, known_length));
  }
  return bound;
}

}  // namespace ippkit::watchman
