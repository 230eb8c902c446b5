// A greedy spanner of the visibility graph, built a node at a time. A new node gets an edge to one
// in sight only if the graph has no way there that is as short as the straight line. Edges count as
// a little shorter than they are, so most lines are already matched by a chain of edges.

#include "spanner.hpp"

#include <algorithm>

namespace ippkit::watchman {

Spanner::Spanner(const Floor& floor, Cell start)
    : floor_(&floor),
      is_node_(floor.lattice(), floor.vertex_box()),
      nodes_(floor.lattice(), floor.vertex_box()) {
  std::vector<Cell> first{start};
  for (const ConvexCorner corner : convex_corners(floor.squares())) {
    first.push_back(corner.vertex);
  }
  // In a scattered order some edges are long, which speeds up the packing.
  std::ranges::stable_sort(first.begin() + 1, first.end(), {}, [](Cell vertex) {
    return static_cast<unsigned>(vertex.x) * 2654435761U +
           static_cast<unsigned>(vertex.y) * 2246822519U;
  });
  for (const Cell vertex : first) {
    add(vertex);
  }
}

int Spanner::add(Cell vertex) {
  if (is_node_.contains(vertex)) {
    return nodes_[vertex];
  }
  const int node = size();
  vertices_.push_back(vertex);
  links_.emplace_back();
  ways_.push_back(INFINITY);
  link(node);
  is_node_.set(vertex, true);
  return nodes_[vertex] = node;
}

// Takes the nodes in a straight line from this one, nearest first, and joins those to which the
// graph has no way that is short enough.
void Spanner::link(int node) {
  const Cell from = vertices_[node];
  std::vector<std::pair<float, int>> others;
  for (const CellRun run : floor_->in_line_with(from)) {
    for (int x = run.begin;
         x < run.end && (x = is_node_.next_member({run.y, x, run.end})) < run.end; ++x) {
      others.emplace_back(norm(point_of(Cell{x, run.y} - from)), nodes_[{x, run.y}]);
    }
  }
  std::ranges::sort(others);
  for (const auto& [straight, other] : others) {
    float way = ways_[other];
    for (const Link& link : links_[other]) {
      way = std::min(way, ways_[link.node] + link.length);
    }
    if (way > straight) {
      way = static_cast<float>(straight / kStretch);
      const int edge = static_cast<int>(edges_.size());
      edges_.push_back({other, node, way});
      links_[other].push_back({node, edge, way});
      links_[node].push_back({other, edge, way});
    }
    ways_[other] = way;
  }
  for (const auto& entry : others) {
    ways_[entry.second] = INFINITY;
  }
}

}  // namespace ippkit::watchman
