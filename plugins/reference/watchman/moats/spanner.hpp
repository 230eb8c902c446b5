#pragma once

#include <functional>
#include <queue>
#include <span>

#include "floor.hpp"

namespace ippkit::watchman {

/// A sparse graph on some vertices of a floor, in which no two nodes are further apart than they
/// are on the floor. It only ever grows, so nodes and edges keep their numbers.
class Spanner {
 public:
  /// An edge counts as this many times shorter than it is, which lets most be left out.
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

  /// Dijkstra's method from the finite `ways`, which it lowers. `length(link)` is an edge's length.
  /// It stops when `settle(node)`, which is called nearest first, returns false.
  template <class LengthOf, class Settle>
  void spread(std::vector<double>& ways, LengthOf length, Settle settle) const {
    using Entry = std::pair<double, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (int node = 0; node < size(); ++node) {
      if (ways[node] < INFINITY) {
        queue.emplace(ways[node], node);
      }
    }
    while (!queue.empty()) {
      const auto [way, node] = queue.top();
      queue.pop();
      if (way > ways[node]) {
        continue;
      }
      if (!settle(node)) {
        return;
      }
      for (const Link& link : links_[node]) {
        if (const double onward = way + length(link); onward < ways[link.node]) {
          ways[link.node] = onward;
          queue.emplace(onward, link.node);
        }
      }
    }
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
