#include "sight_graph.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <numeric>

namespace ippkit::cover_then_tour {
namespace {

// Each point is tried against this many of its nearest, which keeps a large graph sparse. With
// fewer, a long straight drive may have to go by way of other points.
constexpr std::size_t kNearby = 100;

using Graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_weight_t, double>>;

struct ShortestPaths {
  ShortestPaths(const Graph& graph, std::size_t source)
      : metres(num_vertices(graph)), previous(num_vertices(graph)) {
    boost::dijkstra_shortest_paths_no_color_map(
        graph, source, boost::distance_map(metres.data()).predecessor_map(previous.data()));
  }

  std::vector<double> metres;
  std::vector<std::size_t> previous;
};

}  // namespace

struct SightGraph::Edges {
  Graph graph;
};

SightGraph::SightGraph(const DriveMap& map, std::vector<Point> points)
    : map_(&map), points_(std::move(points)), edges_(std::make_unique<Edges>()) {
  edges_->graph = Graph(points_.size());
  std::vector<std::vector<std::size_t>> seen(points_.size());
  tbb::parallel_for(std::size_t{0}, points_.size(),
                    [&](std::size_t i) { seen[i] = in_sight_of(i); });
  for (std::size_t a = 0; a < points_.size(); ++a) {
    for (const std::size_t b : seen[a]) {
      if (a < b || !std::ranges::binary_search(seen[b], a)) {
        join(a, b);
      }
    }
  }
}

SightGraph::SightGraph(SightGraph&&) noexcept = default;
SightGraph& SightGraph::operator=(SightGraph&&) noexcept = default;
SightGraph::~SightGraph() = default;

// In ascending order.
std::vector<std::size_t> SightGraph::in_sight_of(std::size_t point) const {
  const Point from = points_[point];
  std::vector<std::size_t> all(points_.size());
  std::iota(all.begin(), all.end(), 0);
  const auto end = all.begin() + std::min(kNearby + 1, all.size());
  std::ranges::nth_element(all, end - 1, {}, [&](std::size_t i) {
    return std::pair{distance(from, points_[i]), i};
  });
  std::vector<std::size_t> seen;
  std::copy_if(all.begin(), end, std::back_inserter(seen), [&](std::size_t other) {
    // The first point is the start, which may touch a wall.
    return other != point && (point == 0 ? map_->can_drive(from, points_[other])
                                         : map_->is_clear(from, points_[other]));
  });
  std::ranges::sort(seen);
  return seen;
}

void SightGraph::join(std::size_t a, std::size_t b) {
  add_edge(a, b, distance(points_[a], points_[b]), edges_->graph);
}

std::vector<int> SightGraph::components() const {
  std::vector<int> components(points_.size());
  boost::connected_components(edges_->graph, components.data());
  return components;
}

bool SightGraph::is_connected() const { return std::ranges::max(components()) == 0; }

void SightGraph::add_path(std::size_t from, std::size_t to, const Path& path) {
  for (std::size_t i = 1; i + 1 < path.size(); ++i) {
    const std::size_t bend = add_vertex(edges_->graph);
    points_.push_back(path[i]);
    join(from, bend);
    for (const std::size_t other : in_sight_of(bend)) {
      join(bend, other);
    }
    from = bend;
  }
  join(from, to);
}

CostMatrix SightGraph::distances(std::size_t count) const {
  CostMatrix costs(count);
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t a) {
    const ShortestPaths paths(edges_->graph, a);
    for (std::size_t b = 0; b < a; ++b) {
      costs.set(a, b, paths.metres[b]);
    }
  });
  return costs;
}

Path SightGraph::path_through(const std::vector<std::size_t>& stops) const {
  std::vector<Path> legs(stops.size());
  tbb::parallel_for(std::size_t{1}, stops.size(), [&](std::size_t leg) {
    const ShortestPaths paths(edges_->graph, stops[leg]);
    for (std::size_t at = stops[leg - 1]; at != stops[leg];) {
      at = paths.previous[at];
      legs[leg].push_back(points_[at]);
    }
  });
  Path path{points_[stops.front()]};
  for (const Path& leg : legs) {
    path.insert(path.end(), leg.begin(), leg.end());
  }
  path.erase(std::unique(path.begin(), path.end()), path.end());
  return path;
}

}  // namespace ippkit::cover_then_tour
