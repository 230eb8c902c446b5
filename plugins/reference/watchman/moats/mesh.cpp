// Steps 2 to 4 of the moat bound's proof in docs/methods/lower-bound.md. Points of the floor are
// replaced by tiles, the point at which a path crosses a seam by one of the seam's ends, and the
// floor by a graph on those ends. Each step can only lower the bound, which smaller tiles win back.

#include "mesh.hpp"

#include "../floor_cells.hpp"

namespace ippkit::watchman {
namespace {

Cell nearest_open_corner(const Floor& floor, Cell square, Point point) {
  Cell nearest;
  double least = INFINITY;
  for (const Cell corner : {Cell{0, 0}, Cell{1, 0}, Cell{0, 1}, Cell{1, 1}}) {
    const double way = distance(point, point_of(square + corner));
    if (way < least && floor.is_open(square + corner)) {
      nearest = square + corner;
      least = way;
    }
  }
  return nearest;
}

}  // namespace

Mesh::Mesh(const Floor& floor, Point start, int side)
    : floor_(&floor),
      start_(floor.lattice().to_cells(start)),
      start_square_(floor.lattice().cell_at(inside(floor.squares(), start))),
      tiling_(floor, side),
      graph_(floor, nearest_open_corner(floor, start_square_, start_)) {
  // The rebates hold only if node 0 lies inside no tile or seam.
  while (tiling_.split(tiling_.tile_at(start_square_)) > 0) {
  }
  join_seams();
}

int Mesh::node_near(Point point) const {
  const Cell square = floor_->lattice().cell_at(point);
  const CellSet& squares = floor_->squares();
  return tile_nodes_[tiling_.tile_at(squares.contains(square) ? square
                                                              : *nearest_cell(squares, point))];
}

void Mesh::split(std::span<const int> tiles, int count) {
  for (std::size_t i = 0; i < tiles.size() && count > 0; ++i) {
    count -= tiling_.split(tiles[i]);
  }
  join_seams();
}

void Mesh::join_seams() {
  seams_ = tiling_.seams();
  seam_nodes_.clear();
  tile_nodes_.assign(tiling_.size(), 0);
  for (const Tiling::Seam& seam : seams_) {
    seam_nodes_.push_back({graph_.add(seam.ends[0]), graph_.add(seam.ends[1])});
    tile_nodes_[seam.tiles[0]] = tile_nodes_[seam.tiles[1]] = seam_nodes_.back()[0];
  }
}

// A path reaches its least rank at the start, or else on a seam at which the rank drops.
Mesh::Sinks Mesh::sinks(const Witness& witness, std::span<const float> charged, int may_miss,
                        double price) const {
  const std::vector<int> ranks = witness.ranks(tiling_);
  const int start_tile = tiling_.tile_at(start_square_);
  const int start_rank = ranks[start_tile];
  Sinks result;
  std::vector<int> places(graph_.size(), -1);
  const auto offer = [&](Sink sink, Entry entry) {
    int& place = places[sink.node];
    if (place < 0) {
      place = static_cast<int>(result.sinks.size());
      result.sinks.push_back(sink);
      result.entries.push_back(entry);
    } else if (sink.charge(price) < result.sinks[place].charge(price)) {
      result.sinks[place] = sink;
      result.entries[place] = entry;
    }
  };
  if (start_rank <= may_miss) {
    offer({0, charged[start_rank], 0}, {-1, start_rank});
  }
  for (std::size_t i = 0; i < seams_.size(); ++i) {
    const auto [one, other] = seams_[i].tiles;
    const int tile = ranks[one] < ranks[other] ? one : other;
    if (ranks[one] != ranks[other] && ranks[tile] < start_rank) {
      for (const int node : seam_nodes_[i]) {
        offer({node, charged[ranks[tile]], seams_[i].rebate}, {tile, ranks[tile]});
      }
    }
  }
  return result;
}

}  // namespace ippkit::watchman
