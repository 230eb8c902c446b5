#pragma once

#include "certificate.hpp"
#include "witness.hpp"

namespace ippkit::watchman {

/// A floor's tiles, with a graph that has a node at both ends of each seam. For every path from the
/// start and any witnesses, some walk from node 0 passes a sink of each witness whose rank is no
/// higher than the path's. It is no longer than the path, `start_shift` and those sinks' rebates.
class Mesh {
 public:
  /// Where a sink leads: the tile that it stands for, or -1, and that tile's rank.
  struct Entry {
    int tile = 0;
    int rank = 0;
  };
  struct Sinks {
    std::vector<Sink> sinks;
    std::vector<Entry> entries;
  };

  /// `start` is in metres, on `floor`, which must have an open vertex and outlive the mesh. No
  /// tile is more than `side` squares wide or high.
  Mesh(const Floor& floor, Point start, int side);

  [[nodiscard]] const Floor& floor() const { return *floor_; }
  [[nodiscard]] const Tiling& tiling() const { return tiling_; }
  [[nodiscard]] const Spanner& graph() const { return graph_; }
  [[nodiscard]] double start_shift() const { return distance(start_, point_of(graph_.vertex(0))); }
  [[nodiscard]] Point metres(int node) const {
    return floor_->lattice().to_metres(point_of(graph_.vertex(node)));
  }
  /// A node of the tile nearest to a point in metres.
  [[nodiscard]] int node_near(Point point) const;

  /// Splits tiles, in the order given, until there are `count` more.
  void split(std::span<const int> tiles, int count);

  /// The sinks of a witness. `charged[rank]` is the number of cells that a rank is charged for,
  /// and ranks above `may_miss` have no sink. Each node keeps only the one that is cheapest at
  /// `price`, so a proof must use that price.
  [[nodiscard]] Sinks sinks(const Witness& witness, std::span<const float> charged, int may_miss,
                            double price) const;

 private:
  void join_seams();

  const Floor* floor_;
  Point start_;
  Cell start_square_;
  Tiling tiling_;
  Spanner graph_;
  std::vector<Tiling::Seam> seams_;
  std::vector<std::array<int, 2>> seam_nodes_;
  std::vector<int> tile_nodes_;
};

}  // namespace ippkit::watchman
