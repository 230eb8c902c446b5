// The covering search from scratch, in two phases. Independent chains each anneal a route of stops
// (stop_search.cpp). The better ones then become polylines that see along their whole length, and
// are annealed again (shape_search.cpp). MissCost keeps both phases to the allowance.

#include "ippkit/toolbox/covering_route.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/route/cover_counts.hpp"
#include "toolbox/route/shape_search.hpp"
#include "toolbox/route/stop_search.hpp"

namespace ippkit {
namespace {

using namespace covering;

// The charge for a stop, in spacings. Without it, idle stops would pile up and hold each other in
// place; with too much, the search would drive further to save a stop.
constexpr double kStopCharge = 0.02;
// Moves for each stop and unit of CoveringEffort::ordering. It shares the time between the phases.
constexpr double kMovesPerEffort = 3;
// The range that sets the spacing is at most the side of a square of the map's area, over this. A
// finer spacing follows the walls of a small map more closely, for more work.
constexpr double kLeastRangesAcross = 3;
// Square spacings. On a larger map the chains differ little, and time is better spent on few.
constexpr double kSmallMap = 300;
// Detours that may fail in a row for the first route, and at each price for the last missing cells.
// More find rarer views, at the cost of time.
constexpr int kFirstPatience = 30;
constexpr int kLastPatience = 10;
// The price's factor between those last rounds. A smaller one keeps more strictly to cheapest
// first, and takes more rounds.
constexpr double kMarkupStep = 1.3;
constexpr double kMostMarkup = 1e12;

// A cooling of the shape search. Lengths are in spacings.
struct ShapePass {
  double stride;  // Between looks along a leg. Fewer looks are quicker, and underrate the path.
  double work;    // For each unit of CoveringEffort::shaping and spacing of path.
  double hot;
  double cold;
};
constexpr ShapePass kRoughPass{1.5, 3, 0.05, 0.005};
constexpr ShapePass kFinePass{0.4, 4, 0.008, 0.001};
// Spacings. On a longer path the work grows only with the square root, which gives up some length
// for time.
constexpr double kLongPath = 1000;

// Replaces each shape by `improve(shape, random)`, and sorts them, best first.
template <class Improve>
void improve_all(std::vector<Shape>& shapes, Random& random, Improve improve) {
  std::vector<Random> streams;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    streams.push_back(random.fork());
  }
  tbb::parallel_for(std::size_t{0}, shapes.size(),
                    [&](std::size_t i) { shapes[i] = improve(std::move(shapes[i]), streams[i]); });
  std::ranges::stable_sort(shapes, {}, &Shape::value);
}

// `size` up to `knee`. Beyond that it grows as the square root of `size`.
double damped(double size, double knee) { return std::min(size, std::sqrt(size * knee)); }

// The wanted cells that the start does not see. Without a price they include ties: cells exactly at
// the range or in line with a corner, which a scorer may round either way.
CellSet left_by_start(const CoveringProblem& problem) {
  const CellSet& open = problem.map.open();
  const auto view_from = [&](Point point) {
    std::vector<CellRun> runs;
    visible_cells(open, point, problem.range, runs);
    CellSet view(open.lattice(), open.box());
    for (const CellRun run : runs) {
      view.insert(run);
    }
    return view;
  };
  std::vector<Cell> seen = view_from(problem.start).cells();
  // A tie is a cell that goes out of sight after a tiny step in one of four slanting directions.
  for (const Point way : {Point{7, 3}, Point{-3, 7}, Point{-7, -3}, Point{3, -7}}) {
    const Point nudged = problem.start + way * (1e-6 * open.lattice().resolution);
    if (!problem.price && line_of_sight(open, problem.start, nudged)) {
      const CellSet view = view_from(nudged);
      std::erase_if(seen, [&](Cell cell) { return !view.contains(cell); });
    }
  }
  CellSet left = problem.wanted;
  for (const Cell cell : seen) {
    left.set(cell, false);
  }
  return left;
}

// The weight of the wanted cells that the start sees after all, and `path` does not.
double ties_missed(const CoveringProblem& problem, const Path& path) {
  const WantedCells wanted(problem, problem.wanted.box());
  ViewBuilder builder(problem, wanted);
  View ties;
  builder.look_from(problem.start);
  builder.take(ties);
  CoverCounts counts(wanted);
  View seen;
  for (std::size_t i = 1; i < path.size() && !ties.empty(); ++i) {
    builder.look_between(path[i - 1], path[i], 1);
    builder.look_from(path[i]);
  }
  builder.take(seen);
  counts.add(seen);
  counts.keep();
  return counts.gain(ties);
}

double weight_of(const CoveringProblem& problem, const CellSet& cells) {
  if (problem.weights == nullptr) {
    return static_cast<double>(cells.count());
  }
  double total = 0;
  for (const Cell cell : cells.cells()) {
    total += problem.weights->at(cell);
  }
  return total;
}

// One chain's route of stops, and the wanted cells that it found to be hidden from everywhere.
class Chain {
 public:
  Chain(const CoveringProblem& problem, double spacing, const MissCost& miss_cost, Random random)
      : problem_(problem),
        route_(problem, spacing),
        search_(route_, 0, random),
        miss_cost_(miss_cost) {
    costs_.stop = kStopCharge * spacing;
    costs_.missing = [this](double missed) {
      return markup_ * miss_cost_(missed + charged_hidden());
    };
  }

  Shape run(const CoveringEffort& effort) {
    route_.append(effort.warm_start.subspan(effort.warm_start.empty() ? 0 : 1));
    miss_cost_.adapt(missed(), 0);
    const bool is_warm = route_.count() > 1;
    if (!is_warm || !problem_.price) {
      search_.add_detours(route_.wanted().box(), kFirstPatience, costs_);
    }
    search_.anneal(kMovesPerEffort * effort.ordering, is_warm, costs_,
                   [&](double progress) { miss_cost_.adapt(missed(), progress); });
    // What is still missed beyond the allowance gets detours, cheapest first.
    for (markup_ = 1; !problem_.price && !miss_cost_.allows(missed()) && markup_ < kMostMarkup;
         markup_ *= kMarkupStep) {
      search_.add_detours(route_.wanted().box(), kLastPatience, costs_);
    }
    const double all_missed = route_.counts().missed() + search_.hidden_weight();
    Shape shape{route_.path(), miss_cost_, 0, all_missed};
    shape.miss_cost.allow(problem_.price ? 0 : all_missed);
    shape.value = shape.miss_cost.value(route_.length(), all_missed);
    return shape;
  }

 private:
  // What is hidden uses up the allowance, but no price can buy it back.
  [[nodiscard]] double charged_hidden() const {
    return std::min(search_.hidden_weight(), problem_.may_miss);
  }
  [[nodiscard]] double missed() const { return route_.counts().missed() + charged_hidden(); }

  const CoveringProblem& problem_;
  StopRoute route_;
  StopSearch search_;
  MissCost miss_cost_;
  double markup_ = 1;
  CoveringCosts costs_;
};

bool can_follow(const CoveringProblem& problem, std::span<const Point> path) {
  return !path.empty() && path.front() == problem.start &&
         std::ranges::adjacent_find(path, [&](Point from, Point to) {
           return !problem.map.can_drive(from, to);
         }) == path.end();
}

Shape shape_best(const ShapeContext& context, std::vector<Shape> shapes, double effort,
                 Random& random) {
  const double spacing = context.spacing;
  const double cells = spacing / context.problem.map.lattice().resolution;
  const double pieces = damped(length(shapes.front().path) / spacing + 1, kLongPath);
  const auto cool = [&](const ShapePass& pass) {
    const int stride = std::max(1, static_cast<int>(cells * pass.stride));
    const double work = effort * pieces * pass.work;
    const Cooling cooling = Cooling::for_work(work, pass.hot * spacing, pass.cold * spacing);
    improve_all(shapes, random, [&](Shape shape, Random stream) {
      return improve_shape(context, std::move(shape), stride, work, cooling, stream);
    });
  };
  cool(kRoughPass);
  shapes.assign(std::min<std::size_t>(shapes.size(), 2), Shape(shapes.front()));
  cool(kFinePass);
  return shapes.front();
}

}  // namespace

CoveringRoute find_covering_route(const CoveringProblem& whole, const CoveringEffort& effort,
                                  Random random) {
  const CellSet left = left_by_start(whole);
  const CoveringProblem problem{whole.map,     left,           whole.start, whole.range,
                                whole.weights, whole.may_miss, whole.price};
  const double weight = weight_of(problem, left);
  if (weight <= 0) {
    return {{problem.start}, 0};
  }
  // Where the range spans much of the map, it is the walls that set the scale.
  const double cell = problem.map.lattice().resolution;
  const auto area = static_cast<double>(problem.map.reachable_from(problem.start).count());
  const double spacing = std::max(
      std::min(problem.range, cell * std::sqrt(area) / kLeastRangesAcross) / effort.detail, cell);
  const double cell_weight = weight / static_cast<double>(left.count());
  // The first price makes a square spacing of cells worth a spacing of driving.
  const MissCost miss_cost(problem.may_miss, cell_weight,
                           problem.price.value_or(cell * cell / (spacing * cell_weight)),
                           problem.price.has_value());

  const double size = area * cell * cell / (spacing * spacing);
  const int chains = std::clamp(2 * static_cast<int>(effort.chains * kSmallMap / size), 2,
                                std::max(effort.chains, 2));
  std::vector<Shape> shapes(effort.chains > 1 ? chains : 1, {{}, miss_cost});
  improve_all(shapes, random, [&](const Shape&, Random stream) {
    return Chain(problem, spacing, miss_cost, stream).run(effort);
  });
  // The better half goes on, in pairs for two threads.
  if (shapes.size() > 2) {
    shapes.erase(shapes.begin() + std::max(2, chains / 4 * 2), shapes.end());
  }
  if (effort.shaping > 0) {
    if (can_follow(problem, effort.warm_start)) {
      shapes.push_back({{effort.warm_start.begin(), effort.warm_start.end()}, shapes[0].miss_cost});
    }
    const WantedCells wanted(problem, left.box());
    shapes = {shape_best({problem, wanted, spacing}, shapes, effort.shaping, random)};
  }
  const Shape& best = shapes.front();
  const double missed =
      best.missed > problem.may_miss ? best.missed - ties_missed(problem, best.path) : best.missed;
  return {best.path, std::max(missed, 0.0)};
}

}  // namespace ippkit
