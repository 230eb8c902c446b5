#include <algorithm>
#include <numbers>

#include "ippkit/roles/mapper.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/noisy_evidence.hpp"
#include "ippkit/toolbox/sparse_sensor.hpp"

namespace ippkit {
namespace {

// The paper's belief: 1 until a ray crosses the cell, falling to 0 once a whole turn's rays have.
class RayCount final : public Mapper {
 public:
  void declare(Parameters& parameters) override {
    parameters.add(
        "cell_size", cell_size_,
        {.help = "The cell size at which a cell is certainly free once as many rays have crossed "
                 "it as one full scan has. On a finer map each crossing counts for more",
         .unit = "sensor ranges",
         .min = 0,
         .max = 1});
    parameters.add("wall_share", wall_share_,
                   {.help = "A cell is occupied if at least this share of its rays ended in a hit",
                    .min = 0.01,
                    .max = 1});
    parameters.add(
        "wall_hits", wall_hits_,
        {.help = "With a noisy sensor, the hits that a cell needs before it counts as occupied",
         .min = 0,
         .max = 1e6});
  }

  [[nodiscard]] float prior() const override { return 1; }

  void update(const MapperInput& input, Belief& belief) override {
    const SensorSpec& sensor = input.robot.sensor;
    // A sparse sensor scans several times from one place, which together count as one turn.
    const double rays_per_turn = static_cast<double>(input.scan.beams.size()) * 2 *
                                 std::numbers::pi / sensor.field_of_view *
                                 scans_to_fill_gaps(input.robot, belief.map().lattice().resolution);
    // A fine cell meets 1/side of the rays that cross the coarse cell around it.
    const int side = Blocks::of_about(cell_size_ * sensor.range, belief.map().lattice()).side;
    const auto weight = static_cast<float>(side / std::max(rays_per_turn, 1.0));
    for (const CellEvidence& evidence : input.evidence) {
      const float left =
          belief.probability()[evidence.cell] - weight * static_cast<float>(evidence.crossings);
      belief.set(evidence.cell, belief.map().at(evidence.cell), left < kRounding ? 0 : left);
    }
    find_walls(input, belief);
  }

 private:
  static constexpr float kRounding = 1e-5F;
  // See noisy_evidence. More spares walls from noise, and is slower to free the cells before them.
  static constexpr double kIgnoredSigmas = 2;

  struct Counts {
    float crossings = 0;
    float hits = 0;
  };

  // The paper's probability is 1 both for a wall and for an unseen cell; hits tell them apart.
  void find_walls(const MapperInput& input, Belief& belief) {
    const int hits_needed = input.robot.sensor.noise > 0 ? wall_hits_ : 0;
    counts_.grow(belief.map().box());
    for (const auto& [cell, crossings, hits] :
         noisy_evidence(input, belief, kIgnoredSigmas, evidence_)) {
      Counts& counts = counts_[cell];
      counts.crossings += static_cast<float>(crossings);
      counts.hits += static_cast<float>(hits);
      belief.set(cell, occupancy_of(counts, hits_needed), belief.probability()[cell]);
    }
  }

  // A stray hit or two must not shut a doorway, at which the robot would then never look again.
  [[nodiscard]] Occupancy occupancy_of(Counts counts, int hits_needed) const {
    if (counts.hits < wall_share_ * (counts.hits + counts.crossings)) {
      return Occupancy::free;
    }
    return counts.hits >= hits_needed ? Occupancy::occupied : Occupancy::unknown;
  }

  double cell_size_ = 0.25;
  double wall_share_ = 0.35;
  int wall_hits_ = 5;
  Grid<Counts> counts_;
  std::vector<CellEvidence> evidence_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::RayCount, "ray-count",
              "HIPP's belief: a cell grows certain with the rays that cross it")
