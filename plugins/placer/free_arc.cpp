// Gradient ascent on the area that the way-points' discs cover. A disc's free arcs are the parts of
// its rim that no wall hides and no other disc covers. Moving a way-point gains area only there, so
// it moves along its free-arc vector
//
//     integral over the free arcs of  importance * the outward normal.
//
// See docs/methods/paper.md.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "free_arc/gaps.hpp"
#include "free_arc/importance.hpp"
#include "free_arc/swarm.hpp"
#include "ippkit/roles/placer.hpp"

namespace ippkit::free_arc {
namespace {

// While the way-points see too little, each round adds enough to halve the shortfall. The last one
// makes it up in full, and moves nothing. More rounds let the way-points spread further before more
// are added, and take longer.
constexpr int kGrowthRounds = 4;

// No fewer discs could cover the targets.
std::size_t fewest_way_points(const KnownWorld& world) {
  const double range_cells = world.range / world.map.lattice().resolution;
  const double disc = std::max(std::numbers::pi * range_cells * range_cells, 1.0);
  return static_cast<std::size_t>(
      std::ceil(world.coverage * static_cast<double>(world.targets.count()) / disc));
}

class FreeArc final : public Placer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("count", count_,
                   {.help = "How many way-points to place. With 0 they are added until they see "
                            "the target coverage",
                    .min = 0,
                    .max = 5000});
    parameters.add("generations", generations_,
                   {.help = "Rounds in which every way-point moves. A quarter as many follow each "
                            "time that way-points are added",
                    .min = 0,
                    .max = 100000});
    parameters.add("step_gain", step_gain_,
                   {.help = "The step size: a way-point moves by this times its free-arc vector, "
                            "which points to where it would cover more",
                    .min = 0.001,
                    .max = 1});
    parameters.add(
        "disc", disc_,
        {.help = "What a way-point covers within range: what it sees (visibility), everything "
                 "(euclidean), or what a path round the walls reaches (geodesic)",
         .choices = {"visibility", "euclidean", "geodesic"}});
    parameters.add("importance", importance_,
                   {.help = "A text file with rows of weights, top row first, stretched over the "
                            "map. Way-points are drawn to the larger ones"});
    if (!importance_.path.empty()) {
      read_importance(importance_.path, {});  // A bad file is refused before any run.
    }
    parameters.add("avoider", avoider_, "grid-search",
                   "Plans a way-point's move when a wall is in the way");
  }

  std::vector<Point> place(const PlacerInput& input) override {
    const KnownWorld& world = input.world;
    if (world.reachable.count() == 0) {
      return {};
    }
    Discs discs = discs_in(world);
    Swarm swarm(world, discs, *avoider_, step_gain_);
    seed(world, std::max(count_ > 0 ? count_ : fewest_way_points(world), input.at_least), swarm);
    swarm.relax(generations_);
    if (count_ == 0) {
      grow(world, swarm);
    }
    if (trace() != nullptr) {
      trace()->points("way-points before", swarm.seeds());
      trace()->points("way-points", swarm.points());
    }
    return swarm.points();
  }

 private:
  [[nodiscard]] Discs discs_in(const KnownWorld& world) const {
    const CellSet& open = world.map.open();
    const DiscKind kind = disc_ == "visibility"  ? DiscKind::visibility
                          : disc_ == "euclidean" ? DiscKind::euclidean
                                                 : DiscKind::geodesic;
    return {
        DriveMap(open, 0).reachable_from(world.start), kind, world.range,
        importance_.path.empty() ? Grid<float>() : read_importance(importance_.path, open.box())};
  }

  void seed(const KnownWorld& world, std::size_t count, Swarm& swarm) {
    const Lattice& lattice = world.map.lattice();
    for (const Cell cell : random_cells(world.reachable, count, random())) {
      const Point centre = lattice.centre(cell);
      const Point point =
          lattice.to_metres({cell.x + random().uniform(), cell.y + random().uniform()});
      swarm.add(world.map.is_clear(centre, point) ? point : centre);
    }
  }

  void grow(const KnownWorld& world, Swarm& swarm) {
    for (int round = 1; round <= kGrowthRounds; ++round) {
      Gaps gaps(world, swarm.points());
      if (gaps.shortfall() == 0) {
        return;
      }
      const bool last = round == kGrowthRounds;
      const std::size_t allowed = last ? 0 : gaps.shortfall() / 2;
      while (gaps.shortfall() > allowed) {
        swarm.add(gaps.fill(random()));
      }
      swarm.relax(last ? 0 : generations_ / 4);
    }
  }

  int count_ = 0;
  int generations_ = 300;
  double step_gain_ = 0.15;
  std::string disc_ = "visibility";
  FileName importance_;
  std::unique_ptr<Avoider> avoider_;
};

}  // namespace
}  // namespace ippkit::free_arc

IPPKIT_PLUGIN(ippkit::free_arc::FreeArc, "free-arc",
              "Spreads way-points by moving each towards the free arcs of its Voronoi cell")
