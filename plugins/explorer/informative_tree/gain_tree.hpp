#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <vector>

#include "ippkit/geometry.hpp"
#include "place_index.hpp"

namespace ippkit {

/// A tree of views that is rewired for gain per metre. A node's ratio is the gain on the way from
/// the root to it over that way's length. Its value is the best ratio in its subtree.
class GainTree {
 public:
  struct Sum {
    double gain = 0;
    double cost = 0;

    [[nodiscard]] double ratio() const { return cost > 0 ? gain / cost : 0; }
    friend Sum operator+(Sum a, Sum b) { return {a.gain + b.gain, a.cost + b.cost}; }
  };
  struct Node {
    Point place;
    std::size_t parent = 0;
    Sum own{};    ///< Its gain, and the metres from its parent: infinite if that edge is cut.
    Sum total{};  ///< From the root, whose own gain does not count.
    bool may_lead_to_gain = false;  ///< If not, its subtree has none.
    std::vector<std::size_t> children{};
    std::vector<std::size_t> neighbours{};
  };
  using Connects = std::function<bool(Point, Point)>;

  /// Edges are rewired between nodes up to `reach` metres apart, where `connects` allows.
  GainTree(Point root, double reach, Connects connects)
      : nodes_{{.place = root}}, reach_(reach), connects_(std::move(connects)) {
    index_.add(root);
  }

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] std::size_t root() const { return root_; }
  /// Numbers the nodes as nodes() does.
  [[nodiscard]] const PlaceIndex& index() const { return index_; }

  /// Adds a child to `parent`, moves it to its best parent, and offers it to its neighbours.
  std::size_t add(Point place, double gain, std::size_t parent) {
    const std::size_t added = nodes_.size();
    nodes_.push_back({.place = place, .own = {.gain = gain}});
    nodes_[added].neighbours = index_.within(place, reach_);
    for (const std::size_t other : nodes_[added].neighbours) {
      nodes_[other].neighbours.push_back(added);
    }
    index_.add(place);
    attach(added, parent, distance(nodes_[parent].place, place));
    sum_from(added);
    if (gain > 0) {
      mark_way_to(added);
    }
    rewire(added, nodes_[added].neighbours);
    for (const std::size_t other : nodes_[added].neighbours) {
      rewire(other, {&added, 1});
    }
    return added;
  }

  /// Keeps every node, by turning round the edges between the old root and the new.
  void move_root(std::size_t node) {
    std::vector<std::size_t> way = way_to(node);
    for (std::size_t i = 1; i < way.size(); ++i) {
      std::erase(nodes_[way[i - 1]].children, way[i]);
      attach(way[i - 1], way[i], nodes_[way[i]].own.cost);
    }
    root_ = node;
    refresh();
  }

  /// Asks again for every gain that is not yet 0.
  void update_gains(const std::function<double(Point)>& gain_at) {
    for (Node& node : nodes_) {
      node.own.gain = node.own.gain > 0 ? gain_at(node.place) : 0;
    }
    refresh();
  }

  /// Makes the node's subtree worthless until it finds another parent.
  void cut(std::size_t node) {
    nodes_[node].own.cost = std::numeric_limits<double>::infinity();
    sum_from(node);
  }

  /// Gives each node its best parent, from the root outwards.
  void rewire_all() {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      order.emplace_back(distance(nodes_[node].place, nodes_[root_].place), node);
    }
    std::ranges::sort(order);
    for (const auto& entry : order) {
      rewire(entry.second, nodes_[entry.second].neighbours);
    }
  }

  /// From the root to the node with the best ratio; the root alone if no gain can be reached.
  [[nodiscard]] std::vector<std::size_t> best_branch() const {
    std::size_t best = root_;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      best = nodes_[node].total.ratio() > nodes_[best].total.ratio() ? node : best;
    }
    return way_to(best);
  }

 private:
  [[nodiscard]] std::vector<std::size_t> way_to(std::size_t node) const {
    std::vector<std::size_t> way{node};
    while (way.back() != root_) {
      way.push_back(nodes_[way.back()].parent);
    }
    std::ranges::reverse(way);
    return way;
  }

  [[nodiscard]] bool is_within(std::size_t node, std::size_t subtree) const {
    while (node != subtree && node != root_ &&
           nodes_[node].total.cost >= nodes_[subtree].total.cost) {
      node = nodes_[node].parent;
    }
    return node == subtree;
  }

  void attach(std::size_t node, std::size_t parent, double cost) {
    nodes_[node].parent = parent;
    nodes_[node].own.cost = cost;
    nodes_[parent].children.push_back(node);
  }

  void mark_way_to(std::size_t node) {
    for (; node != root_ && !nodes_[node].may_lead_to_gain; node = nodes_[node].parent) {
      nodes_[node].may_lead_to_gain = true;
    }
  }

  void refresh() {
    sum_from(root_);
    for (Node& node : nodes_) {
      node.may_lead_to_gain = false;
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].own.gain > 0) {
        mark_way_to(node);
      }
    }
  }

  // Calls visit(node, sum) for `top` with `sum`, and for each node below with its way added. It
  // skips the children of a node for which that returns false.
  template <class Visit>
  void descend(std::size_t top, Sum sum, Visit visit) {
    for (pending_ = {{top, sum}}; !pending_.empty();) {
      const auto [node, so_far] = pending_.back();
      pending_.pop_back();
      if (!visit(nodes_[node], so_far)) {
        continue;
      }
      for (const std::size_t child : nodes_[node].children) {
        pending_.emplace_back(child, so_far + nodes_[child].own);
      }
    }
  }

  void sum_from(std::size_t top) {
    const Sum start = top == root_ ? Sum{} : nodes_[nodes_[top].parent].total + nodes_[top].own;
    descend(top, start, [](Node& node, Sum sum) {
      node.total = sum;
      return true;
    });
  }

  void find_ends(std::size_t node) {
    ends_ = {Sum{}};
    descend(node, {}, [&](const Node& below, Sum sum) {
      if (below.own.gain > 0) {
        ends_.push_back(sum);
      }
      return below.may_lead_to_gain;
    });
  }

  // Of the node with ends_, if `total` were the way to it. The shorter way wins a tie of values.
  [[nodiscard]] std::pair<double, double> merit(Sum total) const {
    double value = 0;
    for (const Sum end : ends_) {
      value = std::max(value, (total + end).ratio());
    }
    return {value, -total.cost};
  }

  void rewire(std::size_t node, std::span<const std::size_t> parents) {
    if (node == root_) {
      return;
    }
    const Point place = nodes_[node].place;
    const std::size_t old_parent = nodes_[node].parent;
    std::size_t chosen = node;
    Sum best = nodes_[node].total;
    ends_.clear();
    for (const std::size_t parent : parents) {
      const Node& from = nodes_[parent];
      const Sum offer = from.total + Sum{nodes_[node].own.gain, distance(from.place, place)};
      // A way with no more gain and no less cost cannot win. That spares most walks of the subtree.
      if ((offer.gain <= best.gain && offer.cost >= best.cost) || is_within(parent, node) ||
          !connects_(from.place, place)) {
        continue;
      }
      if (ends_.empty()) {
        find_ends(node);
      }
      if (merit(offer) > merit(best)) {
        best = offer;
        chosen = parent;
      }
    }
    if (chosen != node) {
      std::erase(nodes_[old_parent].children, node);
      attach(node, chosen, distance(nodes_[chosen].place, place));
      sum_from(node);
      if (nodes_[node].may_lead_to_gain) {
        mark_way_to(chosen);
      }
    }
  }

  std::vector<Node> nodes_;
  PlaceIndex index_;
  std::size_t root_ = 0;
  double reach_;
  Connects connects_;
  std::vector<std::pair<std::size_t, Sum>> pending_;
  std::vector<Sum> ends_;  // From the node being rewired to each place where its value can peak.
};

}  // namespace ippkit
