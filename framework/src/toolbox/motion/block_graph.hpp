#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/dijkstra.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// A coarse graph of where a robot can drive, which follows a changing map. The map is cut into
/// square blocks, and each connected part of a block is a node. So it joins just the places that
/// steps between centres join, however narrow the door. Its paths zigzag from block to block; on a
/// map that does not change, a CornerGraph gives closer distances.
class BlockGraph {
 public:
  using Node = Dijkstra<float>::Node;
  static constexpr Node kNoNode = std::numeric_limits<Node>::max();

  /// `map` must outlive the graph. `side` is in cells.
  BlockGraph(const DriveMap& map, int side);

  /// Catches up with a map that differs only inside `changed`. Returns a box round the blocks that
  /// differed.
  Box update(Box changed);

  [[nodiscard]] Node node_at(Cell cell) const { return owners_.at(cell); }
  /// A centre close to `point` that the robot can drive straight to.
  [[nodiscard]] std::optional<Cell> entry(Point point) const;
  [[nodiscard]] Point point(Node node) const { return map_->lattice().centre(nodes_[node].middle); }

  /// Visits the nodes from `sources` outwards, until `visit(node, metres)` returns false. They come
  /// nearest first, or with `towards` in A* order for that point.
  void spread(std::span<const Node> sources, const std::function<bool(Node, double)>& visit,
              std::optional<Point> towards = {});
  /// From a node that the last spread() visited, back to its source.
  [[nodiscard]] std::vector<Node> trace_back(Node node) const;

  /// A drivable path through `nodes`, each a neighbour of the last, between centres in the first
  /// and the last of them. Empty if the map has changed under them.
  [[nodiscard]] Path path_through(Cell from, std::span<const Node> nodes, Cell to) const;
  /// A drivable path that is not yet taut. Empty if there is none.
  [[nodiscard]] Path path(Point from, Point to);

  /// Estimates of the metres between each two of `places`, row by row; infinity if there is no way.
  [[nodiscard]] std::vector<float> distances(std::span<const Point> places);

 private:
  using Edge = Dijkstra<float>::Edge;
  struct Part {
    Cell middle;
    std::vector<Edge> edges;
  };

  [[nodiscard]] Box cells_of(Cell block) const;
  void clear(Cell block);
  void find_parts(Cell block);
  void join_parts(Cell block);
  std::vector<Node> nodes_around(std::span<const Node> homes);
  bool add_steps(Cell from, Cell to, Path& path) const;

  const DriveMap* map_;
  Blocks blocks_;
  Grid<Node> owners_;
  std::vector<Part> nodes_;
  std::vector<Node> unused_;
  Dijkstra<float> search_;
  std::vector<Node> parents_;  // Of the nodes that `search_` has reached.
};

}  // namespace ippkit
