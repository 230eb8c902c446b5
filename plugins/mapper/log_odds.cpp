// The occupancy grid's Bayes filter. Each hit multiplies a cell's odds by hit / (1 - hit), and each
// crossing by miss / (1 - miss). That equals adding log-odds, and needs no logarithm for each cell.

#include <algorithm>

#include "ippkit/roles/mapper.hpp"
#include "ippkit/toolbox/noisy_evidence.hpp"

namespace ippkit {
namespace {

class LogOdds final : public Mapper {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("hit", hit_,
                   {.help = "The chance that a cell in which a beam ends is occupied",
                    .min = 0.51,
                    .max = 0.999});
    parameters.add("miss", miss_,
                   {.help = "The chance that a cell which a beam crosses is occupied",
                    .min = 0.001,
                    .max = 0.49});
    parameters.add(
        "clamp", clamp_,
        {.help = "How near to 0 or 1 a probability may come", .min = 0.0001, .max = 0.49});
    parameters.add("doubt", ignored_sigmas_,
                   {.help = "The length at the end of a noisy beam that marks no cell as free",
                    .unit = "standard deviations of the noise",
                    .min = 0,
                    .max = 10});
  }

  void update(const MapperInput& input, Belief& belief) override {
    // Noise scatters an obstacle's hits over several cells, so a crossing has to count for less.
    const double spread = 1 + input.robot.sensor.noise / belief.map().lattice().resolution;
    const double miss_odds = std::pow(odds_of(miss_), 1 / spread);
    const auto surely_free = static_cast<float>(clamp_);
    for (const auto& [cell, crossings, hits] :
         noisy_evidence(input, belief, ignored_sigmas_, evidence_)) {
      const float before = belief.probability()[cell];
      if (hits == 0 && before == surely_free) {
        continue;
      }
      const double odds =
          odds_of(before) * power(odds_of(hit_), hits) * power(miss_odds, crossings);
      const auto after = static_cast<float>(std::clamp(odds / (1 + odds), clamp_, 1 - clamp_));
      belief.set(cell, after < 0.5F ? Occupancy::free : Occupancy::occupied, after);
    }
  }

 private:
  static double odds_of(double probability) { return probability / (1 - probability); }

  // One scan counts for at most 32 beams of each kind in a cell, so that the odds stay finite.
  static double power(double base, int exponent) {
    double result = 1;
    for (int i = std::min(exponent, 32); i > 0; --i) {
      result *= base;
    }
    return result;
  }

  double hit_ = 0.7;
  double miss_ = 0.35;
  double clamp_ = 0.001;
  double ignored_sigmas_ = 2;
  std::vector<CellEvidence> evidence_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::LogOdds, "log-odds", "A Bayes filter per cell, with clamping")
