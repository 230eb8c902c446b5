// Julian, Karaman and Rus (2014): what a reading z tells about the cells on its ray is
//
//     integral over z of  p(z) * sum over the cells of KL(belief after z, belief before).
//
// p(z) is a Gaussian round each cell, weighted by the chance that the ray stops there. What a
// reading teaches is constant within each cell, so the integral is a sum of Gaussian masses.

#include <cmath>
#include <numbers>

#include "ippkit/toolbox/ray_gain.hpp"

namespace ippkit {
namespace {

// Readings further than this many standard deviations from the truth are left out. More are more
// exact, and take longer.
constexpr double kTail = 5;

// What is learnt about a cell when its odds are multiplied by `factor`: the divergence of the new
// belief from the old, in nats.
double surprise(double occupied, double factor, double log_factor) {
  const double evidence = 1 + occupied * (factor - 1);
  return occupied * factor / evidence * log_factor - std::log(evidence);
}

class MutualInformation final : public InformationGain {
 public:
  void declare(Parameters& parameters) override {
    InformationGain::declare(parameters);
    parameters.add("hit_odds", hit_odds_,
                   {.help = "A reading multiplies the odds of the cell it ends in by this, and "
                            "divides those of the cells before it",
                    .min = 1.01,
                    .max = 1000});
  }

 private:
  // A reading beyond `reading` teaches `nats` more than one just short of it.
  struct Step {
    double reading;
    double nats;
  };

  [[nodiscard]] double bits(std::span<const RayCell> cells, double /*range*/,
                            double noise) const override {
    thread_local std::vector<Step> steps;
    steps.clear();
    const double log_odds = std::log(hit_odds_);
    double all_free = 0;
    for (const RayCell& cell : cells) {
      const double if_hit = surprise(cell.occupied, hit_odds_, log_odds);
      const double if_passed = surprise(cell.occupied, 1 / hit_odds_, -log_odds);
      steps.push_back({cell.enters, if_hit});
      steps.push_back({cell.leaves, if_passed - if_hit});
      all_free += if_passed;
    }

    double nats = 0;
    double reaches = 1;
    std::size_t first_near = 0;
    double well_before = 0;
    for (const RayCell& cell : cells) {
      const double middle = (cell.enters + cell.leaves) / 2;
      for (; steps[first_near].reading < middle - kTail * noise; ++first_near) {
        well_before += steps[first_near].nats;
      }
      double expected = well_before;
      for (std::size_t i = first_near;
           i < steps.size() && steps[i].reading < middle + kTail * noise; ++i) {
        const double sigmas = (steps[i].reading - middle) / noise;
        expected += steps[i].nats * std::erfc(sigmas / std::numbers::sqrt2) / 2;
      }
      nats += reaches * cell.occupied * expected;
      reaches *= 1 - cell.occupied;
    }
    return (nats + reaches * all_free) / std::numbers::ln2;
  }

  double hit_odds_ = 1.5;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::MutualInformation, "mutual-information",
              "Shannon mutual information between the map and a scan (Julian et al. 2014)")
