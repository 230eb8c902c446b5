// What the gains that measure information share: the list of cells on a ray that may stop it, each
// with its chance of being occupied.

#include <algorithm>
#include <vector>

#include "ippkit/toolbox/ray_gain.hpp"
#include "ippkit/toolbox/rays.hpp"

namespace ippkit {
namespace {

// Each unknown cell halves the chance that a ray gets further, so more would add nothing.
constexpr int kDeepestUnknown = 14;

bool reaches_unknown(const GainRay& ray) {
  const OccupancyGrid& map = ray.belief.map();
  bool reaches = false;
  walk_ray(map.lattice(), ray.origin, ray.direction, [&](Cell cell, double, double leaves) {
    if (map.free().contains(cell)) {
      return leaves < ray.sensor.range;
    }
    reaches = !map.occupied().contains(cell);
    return false;
  });
  return reaches;
}

}  // namespace

void InformationGain::declare(Parameters& parameters) {
  RayGain::declare(parameters);
  parameters.add(
      "certainty", certainty_,
      {.help =
           "A cell whose probability is within this of 0 or 1 counts as certainly free or occupied",
       .min = 0,
       .max = 0.49});
  parameters.add(
      "min_noise", min_noise_,
      {.help = "The standard deviation assumed for a range reading, if the sensor's own is less",
       .unit = "m",
       .min = 1e-4,
       .max = 10});
}

double InformationGain::along(const GainRay& ray) const {
  if (!reaches_unknown(ray)) {
    return 0;
  }
  const OccupancyGrid& map = ray.belief.map();
  // The prior, which lies outside the box, means "no idea" even where a mapper puts it at 1.
  const double prior = ray.belief.probability().at(map.box().max);
  const double free_scale = 0.5 / std::max(prior, 0.5);
  thread_local std::vector<RayCell> cells;
  cells.clear();
  int unknown = 0;
  double range = ray.sensor.range;
  walk_ray(map.lattice(), ray.origin, ray.direction, [&](Cell cell, double enters, double leaves) {
    double occupied = 0.5;
    if (map.free().contains(cell)) {
      occupied = std::min(ray.belief.probability()[cell] * free_scale, 0.5);
    } else if (map.occupied().contains(cell)) {
      occupied = std::max<double>(ray.belief.probability()[cell], 0.5);
    } else if (++unknown == kDeepestUnknown) {
      range = std::min(range, leaves);
    }
    const bool wall = occupied >= 1 - certainty_;
    if (occupied > certainty_) {
      cells.push_back({enters, std::min(leaves, range), wall ? 1 : occupied});
    }
    return !wall && leaves < range;
  });
  return bits(cells, ray.sensor.range, std::max(ray.sensor.noise, min_noise_));
}

}  // namespace ippkit
