#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace ippkit {

/// Dijkstra's search, or A*, on any graph whose nodes are numbered from 0. `Length` is float or
/// double. The caller holds the graph, and hands over a node's edges when that node is settled:
///
///     Dijkstra<float> search(edges.size());
///     search.offer(source, 0);
///     search.run([&](auto node) { search.relax(node, edges[node]); return node != goal; });
///
/// Use Boost.Graph for whole searches of a fixed graph. This class is for what that lacks: it can
/// pause and go on, a restart costs only the nodes reached, and ties go to the lower node number,
/// so paths do not depend on a library's heap. On a DriveMap's cells, use DistanceField.
template <class Length>
class Dijkstra {
 public:
  using Node = std::uint32_t;
  struct Edge {
    Node to = 0;
    Length length = 0;  ///< Not negative.
  };
  static constexpr Length kUnreached = std::numeric_limits<Length>::infinity();

  explicit Dijkstra(std::size_t nodes = 0) : labels_(nodes) {}

  /// Forgets the last search. The graph may have another number of nodes now.
  void restart(std::size_t nodes) {
    for (const Node node : reached_) {
      labels_[node] = {};
    }
    labels_.resize(nodes);
    reached_.clear();
    queue_.clear();
  }

  /// Takes note of a way to `node`, and returns whether it is the shortest so far. Sources are
  /// offered too, at any distance. For A*, `estimate` is a lower bound on the way from `node` to
  /// the goal. With float, `distance + estimate` must not be negative.
  bool offer(Node node, Length distance, Length estimate = 0) {
    if (!(distance < labels_[node].distance)) {
      return false;
    }
    if (labels_[node].distance == kUnreached) {
      reached_.push_back(node);
    }
    labels_[node] = {distance, false};
    queue_.push_back(entry_of(distance + estimate, node));
    std::push_heap(queue_.begin(), queue_.end(), std::greater{});
    return true;
  }

  /// Offers the ways along the edges that leave `node`.
  void relax(Node node, std::span<const Edge> edges) {
    const Length here = distance(node);
    for (const Edge edge : edges) {
      offer(edge.to, here + edge.length);
    }
  }

  /// Calls `settle(node)` for the nodes reached, nearest first, until it returns false.
  template <class Settle>
  void run(Settle settle) {
    while (step(settle)) {
    }
  }

  /// One step of run(), which may settle nothing. False if the queue is empty or `settle` says so.
  template <class Settle>
  bool step(Settle&& settle) {
    if (queue_.empty()) {
      return false;
    }
    std::pop_heap(queue_.begin(), queue_.end(), std::greater{});
    const Node node = unpacked(queue_.back()).second;
    queue_.pop_back();
    // A node that was offered a shorter way has left its older entries in the queue.
    return std::exchange(labels_[node].is_settled, true) || settle(node);
  }

  /// Of the shortest way so far, which is final once the node is settled; or kUnreached.
  [[nodiscard]] Length distance(Node node) const { return labels_[node].distance; }
  /// No node that is still to be settled is nearer than this, with its estimate.
  [[nodiscard]] Length front() const {
    return queue_.empty() ? kUnreached : unpacked(queue_.front()).first;
  }

 private:
  struct Label {
    Length distance = kUnreached;
    bool is_settled = false;
  };

  // Floats that are not negative sort as their bits do, so an entry with one fits an integer.
  static constexpr bool kIsPacked = std::is_same_v<Length, float>;
  using Entry = std::conditional_t<kIsPacked, std::uint64_t, std::pair<Length, Node>>;

  static Entry entry_of(Length priority, Node node) {
    if constexpr (kIsPacked) {
      return std::uint64_t{std::bit_cast<std::uint32_t>(priority)} << 32U | node;
    } else {
      return {priority, node};
    }
  }
  static std::pair<Length, Node> unpacked(Entry entry) {
    if constexpr (kIsPacked) {
      return {std::bit_cast<float>(static_cast<std::uint32_t>(entry >> 32U)),
              static_cast<Node>(entry)};
    } else {
      return entry;
    }
  }

  std::vector<Label> labels_;
  std::vector<Node> reached_;
  std::vector<Entry> queue_;  // A heap, nearest on top.
};

}  // namespace ippkit
