// A place's sum changes only if the belief does within range of it. Square tiles note the call at
// which they last changed, and a sum is kept while it is newer than all the tiles in its range.

#include "ippkit/toolbox/ray_gain.hpp"

#include <tbb/parallel_for.h>

#include <cmath>

#include "ippkit/toolbox/angles.hpp"

namespace ippkit {
namespace {

// Smaller tiles outdate fewer sums, and take longer to check.
constexpr double kTilesPerRange = 3;
// The places in one task. Fewer share the work more evenly among threads, for more overhead.
constexpr std::size_t kPlacesPerTask = 8;

std::uint64_t key_of(Cell cell) {
  return std::uint64_t{static_cast<std::uint32_t>(cell.x)} << 32U |
         static_cast<std::uint32_t>(cell.y);
}

}  // namespace

void RayGain::declare(Parameters& parameters) {
  parameters.add("rays", rays_,
                 {.help = "Rays cast all round from each candidate place", .min = 1, .max = 10000});
  parameters.add("min_gain", min_gain_,
                 {.help = "A place whose gain is no more than this is not worth a visit",
                  .unit = unit_,
                  .min = 0,
                  .max = 1e6});
  parameters.add("distance_penalty", distance_penalty_,
                 {.help = "The gain is multiplied by exp(-penalty * straight-line distance); 0 "
                          "gives the plain gain",
                  .unit = "1/m",
                  .min = 0,
                  .max = 100});
}

void RayGain::note_changes(const GainInput& input) {
  const Belief& belief = input.belief;
  if (++calls_ == 1) {
    tiles_ = Blocks::of_about(input.robot.sensor.range / kTilesPerRange, belief.map().lattice());
    for (int ray = 0; ray < rays_; ++ray) {
      directions_.push_back(unit_vector(kFullTurn * ray / rays_));
    }
  }
  const Box prepared = tiles_.holding(prepare(input));
  changed_at_.grow(tiles_.holding(belief.map().box()).joined(prepared));
  for_each_cell_in(prepared, [&](Cell tile) { changed_at_[tile] = calls_; });
  if (reads_ == Reads::occupancy) {
    for (const Cell cell : belief.changes().subspan(changes_read_)) {
      changed_at_[tiles_.holding(cell)] = calls_;
    }
    changes_read_ = belief.changes().size();
  } else {
    for (const Box box : belief.updates().subspan(changes_read_)) {
      for_each_cell_in(tiles_.holding(box), [&](Cell tile) { changed_at_[tile] = calls_; });
    }
    changes_read_ = belief.updates().size();
  }
}

bool RayGain::is_current(const Sum& sum, Box view) const {
  bool current = sum.call > 0;
  for_each_cell_in(tiles_.holding(view).clipped(changed_at_.box()),
                   [&](Cell tile) { current = current && changed_at_[tile] <= sum.call; });
  return current;
}

double RayGain::sum_rays(const GainInput& input, Cell cell) const {
  // A little off the centre, or a diagonal ray would slip between two walls that meet at a corner.
  const Point origin = input.belief.map().lattice().to_metres({cell.x + 0.5, cell.y + 0.501});
  double sum = 0;
  for (const Point direction : directions_) {
    sum += along({input.belief, input.robot.sensor, origin, direction, kFullTurn / rays_});
  }
  return sum;
}

std::vector<std::optional<double>> RayGain::estimate(const GainInput& input) {
  note_changes(input);
  const Lattice& lattice = input.belief.map().lattice();
  const int reach = Blocks::of_about(input.robot.sensor.range, lattice).side + 1;
  std::vector<std::pair<Cell, Sum*>> stale;
  for (const Point place : input.places) {
    const Cell cell = lattice.cell_at(place);
    Sum& sum = sums_[key_of(cell)];
    if (!is_current(sum, Box::of(cell).padded(reach))) {
      sum.call = calls_;
      stale.emplace_back(cell, &sum);
    }
  }
  const tbb::blocked_range<std::size_t> all(0, stale.size(), kPlacesPerTask);
  tbb::parallel_for(all, [&](const auto& part) {
    for (std::size_t i = part.begin(); i < part.end(); ++i) {
      stale[i].second->gain = sum_rays(input, stale[i].first);
    }
  });

  std::vector<std::optional<double>> gains(input.places.size());
  for (std::size_t i = 0; i < gains.size(); ++i) {
    const double gain = sums_[key_of(lattice.cell_at(input.places[i]))].gain;
    if (gain > min_gain_) {
      gains[i] =
          gain * std::exp(-distance_penalty_ * distance(input.pose.position, input.places[i]));
    }
  }
  return gains;
}

}  // namespace ippkit
