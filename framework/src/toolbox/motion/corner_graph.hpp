#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ippkit/toolbox/dijkstra.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// The graph behind Roadmap: a sparse visibility graph over the centres of a map that does not
/// change. Square blocks cut the centres into connected patches. A patch has a node at each of its
/// marked convex corners, or else one in its middle. A BlockGraph is coarser, but follows changes.
class CornerGraph {
 public:
  using Link = Dijkstra<float>::Edge;

  CornerGraph(const DriveMap& map, Box box, double spacing);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Point point(std::uint32_t node) const { return nodes_[node].point; }
  [[nodiscard]] std::span<const Link> links(std::uint32_t node) const {
    return std::span(links_).subspan(first_link_[node], first_link_[node + 1] - first_link_[node]);
  }
  /// Appends the links from a point to the nodes around it.
  void link(Point point, std::vector<Link>& links) const;
  /// Whether a straight line runs over centres only.
  [[nodiscard]] bool is_straight(Point from, Point to) const;

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  struct Strip {  // A run of centres within one block.
    CellRun run;
    std::uint32_t patch = 0;  // The patch's first strip.
  };
  struct Node {
    Point point;
    std::uint32_t patch = 0;
    std::uint32_t next_in_block = kNone;
  };
  using Pair = std::pair<std::uint32_t, std::uint32_t>;

  [[nodiscard]] Cell block_of(Cell cell) const;
  [[nodiscard]] std::optional<std::uint32_t> strip_at(Cell cell) const;
  template <class Visit>
  void for_each_node_near(Point point, double blocks, Visit visit) const;
  void cut_strips();
  std::vector<Pair> join_strips();
  void add_node(Cell cell, std::uint32_t patch);
  void add_corners();
  void add_middles();
  void add_links(const std::vector<Pair>& touching_strips);

  const DriveMap* map_;
  Box box_;
  int side_;  // Of a block, in cells.
  std::vector<Strip> strips_;
  std::vector<std::uint32_t> first_strip_;  // By row.
  std::vector<std::uint32_t> main_node_;    // By patch.
  std::vector<Node> nodes_;
  Grid<std::uint32_t> first_in_block_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> first_link_;  // By node.
};

}  // namespace ippkit
