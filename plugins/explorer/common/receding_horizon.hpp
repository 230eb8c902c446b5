#pragma once

#include <vector>

#include "sampling_explorer.hpp"

namespace ippkit {

/// The base of explorers that grow a new RRT for every move, drive the first edge of its best
/// branch, and seed the next tree with the rest of that branch. A node scores
///
///     its parent's score + its gain * exp(-decay * cost(node)).
class RecedingHorizon : public SamplingExplorer {
 public:
  void declare(Parameters& parameters) override {
    parameters.add(
        "nodes", tuning_.nodes,
        {.help = "Nodes added to the random tree before each move", .min = 1, .max = 100000});
    parameters.add("max_nodes", tuning_.max_nodes,
                   {.help = "A tree that has found no gain grows on to this many nodes",
                    .min = 1,
                    .max = 100000});
    parameters.add(
        "decay", tuning_.decay,
        {.help = "The paper's lambda: a node's gain is multiplied by exp(-decay * distance)",
         .unit = "1/m",
         .min = 0,
         .max = 10});
    SamplingExplorer::declare(parameters);
  }

 protected:
  struct Tuning {
    int nodes = 0;
    int max_nodes = 0;
    double edge = 0;
    double decay = 0;
    double gain_range = 1;
  };
  struct Node {
    Point place;
    std::size_t parent = 0;
    double edge = 0;      ///< Metres from the parent.
    double distance = 0;  ///< Metres from the root, along the tree.
    double gain = 0;
    double score = 0;  ///< The discounted gains from the root to here.
  };

  explicit RecedingHorizon(Tuning tuning)
      : SamplingExplorer(tuning.edge, tuning.gain_range), tuning_(tuning) {}

  /// A point for the tree to grow towards.
  virtual Point sample(Point robot) = 0;
  /// The node that grows towards a sample.
  [[nodiscard]] virtual std::size_t parent_for(Point sample) const {
    return nearest_node(tree_, sample);
  }
  /// The metres by which the node's gain is discounted.
  [[nodiscard]] virtual double cost(const Node& node) const = 0;
  /// Called for each sample that has joined the tree.
  virtual void joined(std::size_t /*node*/) {}

  /// Begins a tree with the rest of the last best branch. Returns the best score on it.
  double seed(const ExplorerInput& input) {
    tree_ = {{.place = input.pose.position}};
    best_ = 0;
    for (std::size_t i = 2; i < branch_.size() && extend(input, i - 2, branch_[i]); ++i) {
    }
    return tree_[best_].score;
  }

  /// Adds `nodes` nodes, and up to `max_nodes` while no branch scores more than `min_score`. The
  /// tree is taken to have `added` of them already.
  void grow(const ExplorerInput& input, double min_score, int added) {
    const auto wants_more = [&] {
      return added < tuning_.nodes ||
             (added < tuning_.max_nodes && tree_[best_].score <= min_score);
    };
    for (std::size_t i = 0; wants_more() && i < kSamplesPerNode * (tree_.size() + 4); ++i) {
      const Point towards = sample(input.pose.position);
      const std::size_t parent = parent_for(towards);
      if (extend(input, parent, steer(tree_[parent].place, towards))) {
        ++added;
        joined(tree_.size() - 1);
      }
    }
  }

  /// Hangs `node` from a `parent` that is not below it, and scores the tree again.
  void rewire(std::size_t node, std::size_t parent) {
    tree_[node].parent = parent;
    std::vector<std::vector<std::size_t>> children(tree_.size());
    for (std::size_t child = 1; child < tree_.size(); ++child) {
      children[tree_[child].parent].push_back(child);
    }
    for (std::vector<std::size_t> pending{node}; !pending.empty();) {
      const std::size_t next = pending.back();
      pending.pop_back();
      score(tree_[next]);
      pending.insert(pending.end(), children[next].begin(), children[next].end());
    }
    best_ = std::ranges::max_element(tree_, {}, &Node::score) - tree_.begin();
  }

  /// Sets out along the best branch if that scores more than `min_score`.
  std::optional<Decision> advance(const ExplorerInput& input, double min_score) {
    branch_.clear();
    if (tree_[best_].score <= min_score) {
      return std::nullopt;
    }
    for (std::size_t node = best_; node != 0; node = tree_[node].parent) {
      branch_.push_back(tree_[node].place);
    }
    branch_.push_back(input.pose.position);
    std::ranges::reverse(branch_);
    show(tree_, &Node::gain, branch_);
    return navigator().follow({branch_[1]});
  }

  /// The last tree. Node 0 is the robot.
  [[nodiscard]] const std::vector<Node>& tree() const { return tree_; }

 private:
  // A tree gives up after this many samples for each node that it has. More get through narrower
  // gaps, and waste more time where it is shut in.
  static constexpr std::size_t kSamplesPerNode = 50;

  void score(Node& node) const {
    const Node& from = tree_[node.parent];
    node.edge = distance(from.place, node.place);
    node.distance = from.distance + node.edge;
    node.score = from.score + node.gain * std::exp(-tuning_.decay * cost(node));
  }

  bool extend(const ExplorerInput& input, std::size_t parent, Point place) {
    if (!connects(tree_[parent].place, place)) {
      return false;
    }
    Node node{.place = place, .parent = parent, .gain = gain_at(input, place)};
    score(node);
    if (node.score > tree_[best_].score) {
      best_ = tree_.size();
    }
    tree_.push_back(node);
    return true;
  }

  Tuning tuning_;
  std::vector<Node> tree_;
  std::size_t best_ = 0;
  Path branch_;  // The best one of the last tree, from its root.
};

}  // namespace ippkit
