// The watchman route problem, with a limited range and a share of the cells that may be missed. The
// toolbox's covering search finds the route, and the scorer confirms it. Beside it, watchman/
// proves a length that no route can beat. See docs/methods/references.md.

#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "ippkit/roles/reference.hpp"
#include "ippkit/toolbox/coverage.hpp"
#include "ippkit/toolbox/covering_route.hpp"
#include "watchman/lower_bound.hpp"

namespace ippkit {
namespace {

// A map of few cells has few routes, and studies run thousands of such maps. So below this many
// target cells the effort falls in proportion, down to this share.
constexpr double kFullEffortCells = 600;
constexpr double kLeastEffortShare = 0.15;
// The search for the route that sets the bound's scale. It has to be quick, as the bound waits.
constexpr CoveringEffort kRoughEffort{.ordering = 10, .shaping = 0, .detail = 3};
// Each further pass of the bound can only raise it, and takes more time.
constexpr int kIterationsPerPass = 100;
constexpr int kMostPasses = 8;

struct Confirmed {
  Path path;
  double distance_to_target = 0;
};

// The path as far as the leg on which it reaches the coverage, if the scorer accepts it.
std::optional<Confirmed> confirm(const KnownWorld& world, std::span<const Point> path) {
  CoverageMeter meter(world);
  Path driven;
  for (const Point point : path) {
    meter.add(driven.emplace_back(point));
    if (meter.collisions() > 0 || driven.front() != world.start) {
      break;
    }
    if (const auto distance = meter.distance_to(world.coverage)) {
      return Confirmed{std::move(driven), *distance};
    }
  }
  return std::nullopt;
}

CoveringProblem problem_of(const KnownWorld& world) {
  const std::size_t targets = world.targets.count();
  return {.map = world.map,
          .wanted = world.targets,
          .start = world.start,
          .range = world.range,
          .may_miss = static_cast<double>(targets - cells_needed(targets, world.coverage))};
}

class Watchman : public Reference {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("iterations", iterations_,
                   {.help = "The effort of each search, in proportion to its time. Each 100 also "
                            "gives the lower bound one pass of refinement, up to eight",
                    .min = 1,
                    .max = 1e5});
    parameters.add("chains", chains_,
                   {.help = "Independent annealing searches, run in parallel, of which the best is "
                            "kept. Large maps use fewer",
                    .min = 1,
                    .max = 256});
    parameters.add("lower_bound", lower_bound_,
                   {.help = "Whether to also prove a lower bound: a length that no path can beat"});
  }

  Result<Route> plan(const ReferenceInput& input) override {
    const KnownWorld& world = input.world;
    if (const Path stay{world.start}; confirm(world, stay)) {
      return Route{stay, lower_bound_ ? std::optional(0.0) : std::nullopt};
    }
    std::optional<Confirmed> best = confirm(world, input.path_to_beat);
    std::optional<Confirmed> found;
    watchman::LowerBound bound;
    const Random stream = random().fork();
    tbb::parallel_invoke([&] { found = search(world, best ? best->path : Path{}, stream); },
                         [&] { bound = lower_bound_ ? prove(world) : watchman::LowerBound{}; });
    if (found && (!best || found->distance_to_target < best->distance_to_target)) {
      best = std::move(found);
    }
    if (!best) {
      return Failure{Failure::Kind::unreachable, "found no route that reaches the coverage"};
    }
    if (trace() != nullptr) {
      bound.moats.draw(*trace());
    }
    return Route{std::move(best->path), lower_bound_ ? std::optional(bound.length) : std::nullopt};
  }

 private:
  [[nodiscard]] std::optional<Confirmed> search(const KnownWorld& world, const Path& warm_start,
                                                Random stream) const {
    const double share = std::clamp(static_cast<double>(world.targets.count()) / kFullEffortCells,
                                    kLeastEffortShare, 1.0);
    const CoveringEffort effort{.ordering = share * iterations_,
                                .shaping = share * iterations_,
                                .chains = chains_,
                                .warm_start = warm_start};
    return confirm(world, find_covering_route(problem_of(world), effort, stream).path);
  }

  // It takes its scale from a rough route of its own, so it need not wait for the search and is
  // the same for every seed.
  [[nodiscard]] watchman::LowerBound prove(const KnownWorld& world) const {
    const double known =
        length(find_covering_route(problem_of(world), kRoughEffort, Random()).path);
    return watchman::lower_bound(world, known,
                                 std::clamp(iterations_ / kIterationsPerPass, 1, kMostPasses));
  }

  int iterations_ = 100;
  int chains_ = 8;
  bool lower_bound_ = true;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::Watchman, "watchman",
              "A near-shortest covering route, with a proven lower bound")
