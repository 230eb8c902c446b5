#include <algorithm>

#include "ippkit/roles/predictor.hpp"
#include "ippkit/toolbox/ray_gain.hpp"
#include "ippkit/toolbox/rays.hpp"

namespace ippkit {
namespace {

class PredictedArea final : public RayGain {
 public:
  PredictedArea() : RayGain(Reads::occupancy, "m^2") {}

  void declare(Parameters& parameters) override {
    RayGain::declare(parameters);
    parameters.add("predictor", predictor_, "walls", "Guesses which unknown cells are free");
  }

 private:
  Box prepare(const GainInput& input) override {
    if (free_.box().empty()) {
      free_ = Grid<float>(input.belief.map().lattice(), {});
    }
    return predictor_->predict({input.belief, input.pose, input.robot}, free_);
  }

  // The ray stands for a thin sector. Cells are free together, as parts of one room, and not
  // independently: so the chance of seeing one is the least probability on the way to it.
  [[nodiscard]] double along(const GainRay& ray) const override {
    const OccupancyGrid& map = ray.belief.map();
    const double range = ray.sensor.range;
    double chance = 1;
    double squares = 0;
    walk_ray(map.lattice(), ray.origin, ray.direction, [&](Cell cell, double from, double to) {
      if (!map.free().contains(cell)) {
        chance = map.occupied().contains(cell) ? 0 : std::min<double>(chance, free_.at(cell));
        squares += chance * (std::min(to * to, range * range) - from * from);
      }
      return chance > 0 && to < range;
    });
    return squares * ray.angle / 2;
  }

  std::unique_ptr<Predictor> predictor_;
  Grid<float> free_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::PredictedArea, "predicted-area",
              "The free area that a place is expected to reveal, on a predicted map")
