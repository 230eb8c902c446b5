// The HIPP paper's Algorithm 2, the posterior benchmark: place way-points, join those that see each
// other, and find the shortest open path through them on that graph. See docs/methods/paper.md.

#include <algorithm>
#include <limits>
#include <map>
#include <string>
#include <utility>

#include "cover_then_tour/sight_graph.hpp"
#include "ippkit/roles/avoider.hpp"
#include "ippkit/roles/placer.hpp"
#include "ippkit/roles/reference.hpp"
#include "ippkit/toolbox/distance_field.hpp"

namespace ippkit::cover_then_tour {
namespace {

// The distances between this many take 200 MB.
constexpr std::size_t kMostWayPoints = 5000;

// The start, then those of `way_points` that the robot can reach.
std::vector<Point> stops_of(const KnownWorld& world, std::vector<Point> way_points) {
  std::erase_if(way_points, [&](Point point) {
    return std::ranges::none_of(world.map.entries(point),
                                [&](Cell cell) { return world.reachable.contains(cell); });
  });
  way_points.insert(way_points.begin(), world.start);
  return way_points;
}

// The cell centres from which the robot can drive straight to each of some points.
class Entries {
 public:
  Entries(const DriveMap& map, std::span<const Point> points) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (const Cell cell : map.entries(points[i])) {
        points_.insert({{cell.x, cell.y}, i});
      }
    }
  }

  // A point that is entered from `cell`, and is not in the component `inside`.
  [[nodiscard]] std::optional<std::size_t> point_outside(std::span<const int> components,
                                                         int inside, Cell cell) const {
    const auto [first, last] = points_.equal_range({cell.x, cell.y});
    const auto found = std::find_if(
        first, last, [&](const auto& entry) { return components[entry.second] != inside; });
    return found == last ? std::nullopt : std::optional(found->second);
  }

 private:
  std::multimap<std::pair<int, int>, std::size_t> points_;
};

class CoverThenTour final : public Reference {
 public:
  void declare(Parameters& parameters) override {
    parameters.add("placer", placer_, "free-arc", "Places the way-points");
    parameters.add("retries", retries_,
                   {.help = "How often to place a tenth more way-points while their line-of-sight "
                            "graph is disconnected",
                    .min = 0,
                    .max = 100});
    parameters.add("avoider", avoider_, "rrt-star",
                   "Plans paths between the parts of that graph, if it is still disconnected");
    parameters.add("path_solver", path_solver_, "or-opt", "Orders the way-points");
    parameters.add("exact_solver", exact_solver_, "held-karp",
                   "Orders the way-points if there are at most exact_up_to");
    parameters.add(
        "exact_up_to", exact_up_to_,
        {.help = "The most way-points that exact_solver is given", .min = 0, .max = 1000});
  }

  Result<Route> plan(const ReferenceInput& input) override {
    const KnownWorld& world = input.world;
    SightGraph graph(world.map, stops_of(world, placer_->place({world})));
    for (int retry = 0;
         retry < retries_ && !graph.is_connected() && graph.points().size() <= kMostWayPoints;
         ++retry) {
      const std::size_t count = graph.points().size() - 1;
      graph = {world.map, stops_of(world, placer_->place({world, count + count / 10 + 1}))};
    }
    const std::size_t way_points = graph.points().size() - 1;
    if (way_points > kMostWayPoints) {
      return Failure{Failure::Kind::too_large,
                     std::to_string(way_points) +
                         " way-points are too many to tour; the limit is " +
                         std::to_string(kMostWayPoints)};
    }
    const Entries entries(world.map, graph.points());
    while (!graph.is_connected()) {
      bridge(world.map, entries, graph);
    }
    PathSolver& solver =
        std::cmp_less_equal(way_points, exact_up_to_) ? *exact_solver_ : *path_solver_;
    const Result<Order> order = solver.solve({graph.distances(way_points + 1), false});
    if (!order) {
      return order.failure();
    }
    return Route{graph.path_through(*order)};
  }

 private:
  // Joins the smallest component to the way-point outside it that is the shortest drive away. The
  // bends of that drive become further points of the graph.
  void bridge(const DriveMap& map, const Entries& entries, SightGraph& graph) {
    const std::vector<int> components = graph.components();
    std::vector<int> sizes(std::ranges::max(components) + 1);
    for (const int component : components) {
      ++sizes[component];
    }
    const auto smallest = static_cast<int>(std::ranges::min_element(sizes) - sizes.begin());

    Path shortest;
    double metres = std::numeric_limits<double>::infinity();
    std::pair<std::size_t, std::size_t> ends;
    for (std::size_t i = 0; i < components.size(); ++i) {
      if (components[i] != smallest) {
        continue;
      }
      field_.start(map, graph.points()[i]);
      for (auto cell = field_.next(); cell && field_.distance(*cell) < metres;
           cell = field_.next()) {
        if (const auto found = entries.point_outside(components, smallest, *cell)) {
          metres = field_.distance(*cell);
          shortest = field_.path_to(*cell);
          shortest.push_back(graph.points()[*found]);
          ends = {i, *found};
        }
      }
    }
    // A sampling avoider can miss a way that exists.
    const Result<Path> path = avoider_->plan({map, shortest.at(0), shortest.back()});
    graph.add_path(ends.first, ends.second, path ? *path : map.shortened(shortest));
  }

  std::unique_ptr<Placer> placer_;
  std::unique_ptr<Avoider> avoider_;
  std::unique_ptr<PathSolver> path_solver_;
  std::unique_ptr<PathSolver> exact_solver_;
  int retries_ = 1;
  int exact_up_to_ = 12;
  DistanceField field_;
};

}  // namespace
}  // namespace ippkit::cover_then_tour

IPPKIT_PLUGIN(ippkit::cover_then_tour::CoverThenTour, "cover-then-tour",
              "The HIPP paper's posterior benchmark: spread way-points, then tour them")
