// Charrow et al. (2015): the Cauchy-Schwarz divergence between p(map, reading) and the product
// p(map) p(reading). Maps that stop the ray in the same cell give the same reading, so the sums
// over all maps become sums over the outcomes i. Let P(i) be an outcome's chance, w(i) its share of
// the sum of p(map)^2, and G(i, j) = exp(-(reading i - reading j)^2 / (4 noise^2)) the overlap of
// two readings. Then
//
//     bits = log2( sum of P(i) P(j) G(i, j)  /  (sum of P(i) w(j) G(i, j))^2 ).

#include <algorithm>
#include <cmath>

#include "ippkit/toolbox/ray_gain.hpp"

namespace ippkit {
namespace {

// Two readings further apart than this many standard deviations are taken not to overlap.
// More are more exact, and take longer.
constexpr double kApart = 7;

class Csqmi final : public InformationGain {
  // The ray stops in one cell, or in none.
  struct Outcome {
    double reading;
    double chance;
    double weight;  // This outcome's share of the sum of p(map)^2 over all maps.
  };

  [[nodiscard]] double bits(std::span<const RayCell> cells, double range,
                            double noise) const override {
    thread_local std::vector<Outcome> outcomes;
    outcomes.clear();
    Outcome passes{range, 1, 1};
    for (const RayCell& cell : cells) {
      const double free = 1 - cell.occupied;
      const double share =
          cell.occupied * cell.occupied / (cell.occupied * cell.occupied + free * free);
      outcomes.push_back(
          {(cell.enters + cell.leaves) / 2, passes.chance * cell.occupied, passes.weight * share});
      passes.chance *= free;
      passes.weight *= 1 - share;
    }
    outcomes.push_back(passes);

    // With weights that sum to 1, the joint density's own norm is 1 as well.
    double product_norm = 0;
    double inner_product = 0;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      const Outcome& a = outcomes[i];
      product_norm += a.chance * a.chance;
      inner_product += a.chance * a.weight;
      for (const Outcome& b : std::span(outcomes).subspan(i + 1)) {
        const double sigmas = (b.reading - a.reading) / noise;
        if (sigmas > kApart) {
          break;
        }
        const double overlap = std::exp(-sigmas * sigmas / 4);
        product_norm += 2 * a.chance * b.chance * overlap;
        inner_product += (a.chance * b.weight + b.chance * a.weight) * overlap;
      }
    }
    return std::max(0.0, std::log2(product_norm / (inner_product * inner_product)));
  }
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Csqmi, "csqmi",
              "Cauchy-Schwarz quadratic mutual information of a scan (Charrow et al. 2015)")
