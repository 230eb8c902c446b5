// Carries the known walls straight on, and floods the unknown between them from the frontiers.

#include <algorithm>
#include <cmath>

#include "ippkit/roles/predictor.hpp"
#include "walls/guess.hpp"

namespace ippkit::walls {
namespace {

// The guess spreads little through a frontier narrower than this many robot radii, and not at all
// through a crack of up to this many cells that the robot cannot pass. Larger values expect less
// behind gaps in a ragged wall, and behind true doors too.
constexpr double kDoorInRadii = 6;
constexpr int kWidestCrack = 3;

// A logistic fit, to buildings/train at ranges of 4.5 and 10 m, of whether a guessed cell is free
// and joined to a frontier. Lengths are in metres.
float probability_of(const GuessedCell& guess, float resolution) {
  constexpr float kOddsAtAMetre = 6.5F;
  constexpr float kDepthPower = -1.55F;
  constexpr float kOpeningPower = 0.3F;
  constexpr float kPocketFactor = 2;
  const float odds = kOddsAtAMetre * std::pow((guess.depth + 1) * resolution, kDepthPower) *
                     std::pow(static_cast<float>(guess.opening) * resolution, kOpeningPower) *
                     (guess.is_in_pocket ? kPocketFactor : 1);
  return 1 - 1 / (1 + odds);
}

class Walls : public Predictor {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("depth", depth_,
                   {.help = "How far the guess reaches beyond the frontiers",
                    .unit = "m",
                    .min = 0.01,
                    .max = 1000});
  }

  Box predict(const PredictorInput& input, Grid<float>& free) override {
    const Box changed = known_.update(input.belief, input.pose.position);
    if (changed.empty()) {
      return {};
    }
    const OccupancyGrid& map = input.belief.map();
    const double resolution = map.lattice().resolution;
    const double radius = input.robot.radius / resolution;
    const GuessRules rules{
        .depth = std::min(depth_ / resolution, 1e6),
        .door_width = kDoorInRadii * radius,
        .crack_width = static_cast<int>(std::min<double>(kWidestCrack, 2 * radius - 0.5)),
        .is_exact = input.robot.sensor.noise == 0};
    // The guess must not be many times the size of what is known.
    const Box extent = known_.extent();
    const int reach = std::min(rules.reach(), std::max(extent.width(), extent.height()));
    const Box written = changed.padded(reach);
    const std::vector<GuessedCell> guesses = guess_map(
        known_, map.occupied(), written.padded(reach).clipped(extent.padded(reach)), rules);

    free.grow(map.box().padded(reach));
    for (int y = written.min.y; y < written.max.y; ++y) {
      std::fill_n(&free[{written.min.x, y}], written.width(), 0.0F);
    }
    for (const GuessedCell& guess : guesses) {
      if (written.contains(guess.cell)) {
        free[guess.cell] = probability_of(guess, static_cast<float>(resolution));
      }
    }
    return written;
  }

  [[nodiscard]] double depth() const override { return depth_; }

 private:
  double depth_ = 5;
  KnownSpace known_;
};

}  // namespace
}  // namespace ippkit::walls

IPPKIT_PLUGIN(ippkit::walls::Walls, "walls",
              "Carries the known walls on, and expects free space between them")
