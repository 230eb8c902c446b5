// The HIPP paper's gain. The belief is averaged over coarse cells, and a place's gain is
//
//     sum over the kernel round it of  ( H(p) - beta * the coarse cell's distance from the robot ),
//
// with H the binary entropy. A coarse cell is measured again only after a scan has reached it.

#include <algorithm>
#include <cmath>

#include "ippkit/roles/gain.hpp"
#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/cells.hpp"

namespace ippkit {
namespace {

double entropy_bits(double p) {
  return p <= 0 || p >= 1 ? 0 : -p * std::log2(p) - (1 - p) * std::log2(1 - p);
}

float prior_of(const Belief& belief) { return belief.probability().at(belief.map().box().max); }

// The free cells of `box` that lie beside an unknown one, once for each such side.
int frontier_sides(const OccupancyGrid& map, Box box) {
  int sides = 0;
  for_each_member(map.free(), box, [&](Cell cell) {
    for (const Cell side : kSides) {
      sides += map.at(cell + side) == Occupancy::unknown ? 1 : 0;
    }
  });
  return sides;
}

class ShannonEntropy final : public GainEstimator {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("distance_penalty", distance_penalty_,
                   {.help = "The HIPP paper's beta: the gain lost for each coarse cell of "
                            "straight-line distance from the robot",
                    .unit = "bits per coarse cell",
                    .min = 0,
                    .max = 1});
    parameters.add(
        "kernel", kernel_,
        {.help =
             "The side of the square round a place over which entropy is summed. It must be odd",
         .unit = "coarse cells",
         .min = 1,
         .max = 9});
    if (kernel_ % 2 == 0) {
      parameters.refuse("kernel", "must be odd, so that the place is its middle");
    }
    parameters.add("cell_size", cell_size_,
                   {.help = "The side of the coarse cells over which the belief is averaged",
                    .unit = "sensor ranges",
                    .min = 0,
                    .max = 1});
    parameters.add("threshold", threshold_,
                   {.help = "A coarse cell whose probability of being occupied is at most this "
                            "counts as known, and has no gain",
                    .min = 0,
                    .max = 1});
    parameters.add("literal", literal_,
                   {.help = "Follow the HIPP paper's formula as printed: walls have entropy too, "
                            "and every place has a gain"});
  }

  std::vector<std::optional<double>> estimate(const GainInput& input) override {
    catch_up(input);
    const Lattice& coarse = cells_.lattice();
    const Point robot = coarse.to_cells(input.pose.position);
    std::vector<std::optional<double>> gains(input.places.size());
    for (std::size_t i = 0; i < gains.size(); ++i) {
      const Cell middle = blocks_.holding(input.belief.map().lattice().cell_at(input.places[i]));
      if (!literal_ && !coarse_cell(input.belief, middle).uncertain) {
        continue;
      }
      double sum = 0;
      for_each_cell_in(Box::of(middle).padded(kernel_ / 2), [&](Cell block) {
        sum += coarse_cell(input.belief, block).entropy -
               distance_penalty_ * distance(robot, {block.x + 0.5, block.y + 0.5});
      });
      gains[i] = sum;
    }
    return gains;
  }

 private:
  struct CoarseCell {
    float entropy = 0;
    bool uncertain = false;
    bool current = false;
  };

  void catch_up(const GainInput& input) {
    const OccupancyGrid& map = input.belief.map();
    if (cells_.box().empty()) {
      blocks_ = Blocks::of_about(cell_size_ * input.robot.sensor.range, map.lattice());
      cells_ = Grid<CoarseCell>(blocks_.lattice(map.lattice()), {});
    }
    cells_.grow(blocks_.holding(map.box()));
    for (const Box box : input.belief.updates().subspan(updates_read_)) {
      for_each_cell_in(blocks_.holding(box.padded(1)).clipped(cells_.box()),
                       [&](Cell block) { cells_[block].current = false; });
    }
    updates_read_ = input.belief.updates().size();
  }

  CoarseCell coarse_cell(const Belief& belief, Cell block) {
    if (!cells_.box().contains(block)) {
      return {};
    }
    if (!cells_[block].current) {
      cells_[block] = measure(belief, blocks_.cells_of(block).clipped(belief.map().box()));
    }
    return cells_[block];
  }

  [[nodiscard]] CoarseCell measure(const Belief& belief, Box box) const {
    const CellSet& free = belief.map().free();
    double sum = 0;
    int count = 0;
    for (int y = box.min.y; y < box.max.y; ++y) {
      for (int x = box.min.x; x < box.max.x;) {
        const int begin = literal_ ? x : free.next_member({y, x, box.max.x});
        const int end = literal_ ? box.max.x : free.next_gap({y, begin, box.max.x});
        for (x = begin; x < end; ++x) {
          sum += belief.probability()[{x, y}];
        }
        count += end - begin;
      }
    }
    const double p = count == 0 ? 0 : sum / count;
    double entropy = entropy_bits(p);
    bool uncertain = p > threshold_;
    // A mapper such as log-odds is soon sure of what it sees, and has its entropy in the unknown.
    const double unknown_bits = entropy_bits(prior_of(belief));
    if (!uncertain && !literal_ && count > 0 && unknown_bits > 0) {
      const int sides = frontier_sides(belief.map(), box);
      uncertain = sides > 0;
      entropy = std::max(entropy,
                         unknown_bits * std::min(1.0, static_cast<double>(sides) / blocks_.side));
    }
    return {static_cast<float>(entropy), uncertain, true};
  }

  double distance_penalty_ = 0.1;
  int kernel_ = 3;
  double cell_size_ = 0.25;
  double threshold_ = 0.2;
  bool literal_ = false;

  Blocks blocks_;
  Grid<CoarseCell> cells_;
  std::size_t updates_read_ = 0;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::ShannonEntropy, "shannon-entropy",
              "HIPP's gain: the belief's entropy around a place, less a penalty for distance")
