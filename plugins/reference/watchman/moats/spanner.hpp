#pragma once

#include <span>

#include "floor.hpp"
#include "ippkit/toolbox/dijkstra.hpp"

namespace ippkit::watchman {

/// A sparse graph on some vertices of a floor, in which no two nodes are further apart than they
/// are on the floor. It only ever grows, so nodes and edges keep their numbers.
class Spanner {
 public:
  /// An edge counts as this many times shorter than it is, which lets most be left out. More leaves
  /// out more, and lowers the bound in proportion.
  static constexpr double kStretch = 1.02;

  struct Edge {
    int from = 0;
    int to = 0;
    float length = 0;
  };
  struct Link {
    int node = 0;
    int edge = 0;
    float length = 0;
  };

  /// The open vertex `start` is node 0, and the corners come next. `floor` must outlive the graph.
  Spanner(const Floor& floor, Cell start);

  /// Makes an open vertex a node, unless it is one, and returns its number.
  int add(Cell vertex);

  [[nodiscard]] int size() const { return static_cast<int>(vertices_.size()); }
  [[nodiscard]] Cell vertex(int node) const { return vertices_[node]; }
  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] std::span<const Link> links(int node) const { return links_[node]; }

  /// Searches from each node whose entry in `sources` is finite, at that distance. `length(link)`
  /// is an edge's length. It calls `settle(node, distance)` nearest first, until that returns
  /// false.
  template <class LengthOf, class Settle>
  void spread(std::span<const double> sources, LengthOf length, Settle settle) const {
    Dijkstra<double> search(vertices_.size());
    for (int node = 0; node < std::ssize(sources); ++node) {
      search.offer(node, sources[node]);
    }
    search.run([&](int node) {
      const double way = search.distance(node);
      for (const Link& link : links_[node]) {
        search.offer(link.node, way + length(link));
      }
      return settle(node, way);
    });
  }

 private:
  void link(int node);

  const Floor* floor_;
  std::vector<Cell> vertices_;
  CellSet is_node_;
  Grid<int> nodes_;
  std::vector<Edge> edges_;
  std::vector<std::vector<Link>> links_;
  std::vector<float> ways_;  // From the node being linked. Infinite between calls.
};

}  // namespace ippkit::watchman
