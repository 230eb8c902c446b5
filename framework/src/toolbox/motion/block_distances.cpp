// The distances between many places on a BlockGraph. One Dijkstra search for each would be slow.
// Instead one search orders the nodes by their distance from the first place, and Bellman-Ford
// sweeps in that order relax
//
//     d(p, v) = min(d(p, v), d(p, u) + length(u, v))
//
// for many places p side by side, which the compiler vectorises. A sweep towards the first place
// and one away from it are exact on a tree. Further sweeps mend the loops.

#include <algorithm>
#include <array>

#include "toolbox/motion/block_graph.hpp"

namespace ippkit {
namespace {

// More sweeps find ways round more loops. With too few, some distances come out too long.
constexpr int kSweeps = 6;
// The nodes swept lie within this multiple of the way to the furthest place, and this many blocks
// more. A wider margin finds more of the loops that pass behind that place, and takes longer.
constexpr double kSweptShare = 1.2;
constexpr int kSweptBlocks = 3;

// A node's distances from a batch of places. Wider batches need fewer sweeps, and more cache.
using DistanceBatch = std::array<float, 16>;

// The edges from node i are those from firsts[i] up to firsts[i + 1].
struct SweptGraph {
  std::vector<Dijkstra<float>::Edge> edges;
  std::vector<std::size_t> firsts{0};
};

void sweep_distances(const SweptGraph& graph, std::vector<DistanceBatch>& metres) {
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t k = 0; k < metres.size(); ++k) {
      const std::size_t node = sweep % 2 == 0 ? metres.size() - 1 - k : k;
      DistanceBatch least = metres[node];
      const auto end = graph.edges.begin() + graph.firsts[node + 1];
      // GCC would interleave two rounds of a counted loop here, and not vectorise the result.
      for (auto next = graph.edges.begin() + graph.firsts[node]; next < end; ++next) {
        const auto edge = *next;
        const DistanceBatch& beside = metres[edge.to];
#pragma GCC unroll 4
        for (std::size_t place = 0; place < std::tuple_size_v<DistanceBatch>; ++place) {
          const float further = beside[place] + edge.length;
          least[place] = further < least[place] ? further : least[place];
        }
      }
      metres[node] = least;
    }
  }
}

}  // namespace

// From the first of `homes` outwards, to a margin beyond the last. The others may be kNoNode.
std::vector<BlockGraph::Node> BlockGraph::nodes_around(std::span<const Node> homes) {
  std::vector<bool> is_awaited(nodes_.size());
  for (const Node home : homes) {
    is_awaited[home == kNoNode ? homes.front() : home] = true;
  }
  auto awaited = std::count(is_awaited.begin(), is_awaited.end(), true);
  double limit = Dijkstra<float>::kUnreached;
  std::vector<Node> order;
  spread(homes.first(1), [&](Node node, double metres) {
    order.push_back(node);
    if (is_awaited[node] && --awaited == 0) {
      limit = kSweptShare * metres + kSweptBlocks * blocks_.side * map_->lattice().resolution;
    }
    return metres <= limit;
  });
  return order;
}

std::vector<float> BlockGraph::distances(std::span<const Point> places) {
  const std::size_t count = places.size();
  std::vector<float> result(count * count, Dijkstra<float>::kUnreached);
  std::vector<Node> homes;
  for (const Point place : places) {
    const std::optional<Cell> cell = entry(place);
    homes.push_back(cell ? node_at(*cell) : kNoNode);
  }
  if (homes.empty() || homes.front() == kNoNode) {
    return result;
  }

  // From here on, a node's number is its rank in this order.
  const std::vector<Node> order = nodes_around(homes);
  std::vector<Node> ranks(nodes_.size(), kNoNode);
  for (Node rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = rank;
  }
  for (Node& home : homes) {
    home = home == kNoNode ? kNoNode : ranks[home];
  }
  SweptGraph graph;
  for (const Node node : order) {
    for (const Edge edge : nodes_[node].edges) {
      if (ranks[edge.to] != kNoNode) {
        graph.edges.push_back({ranks[edge.to], edge.length});
      }
    }
    graph.firsts.push_back(graph.edges.size());
  }

  DistanceBatch unreached;
  unreached.fill(Dijkstra<float>::kUnreached);
  std::vector<DistanceBatch> metres;
  for (std::size_t first = 0; first < count; first += unreached.size()) {
    const std::size_t end = std::min(first + unreached.size(), count);
    metres.assign(order.size(), unreached);
    for (std::size_t i = first; i < end; ++i) {
      if (homes[i] != kNoNode) {
        metres[homes[i]][i - first] = 0;
      }
    }
    sweep_distances(graph, metres);
    for (std::size_t i = first; i < end; ++i) {
      for (std::size_t j = 0; j < count; ++j) {
        if (homes[j] != kNoNode) {
          result[i * count + j] = result[j * count + i] =
              std::min(result[i * count + j], metres[homes[j]][i - first]);
        }
      }
    }
  }
  return result;
}

}  // namespace ippkit
