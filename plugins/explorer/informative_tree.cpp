// The planner of Schmid et al.: one tree of views for the whole run, rewired for the most gain per
// metre. See docs/methods/baselines.md.

#include "common/sampling_explorer.hpp"
#include "informative_tree/gain_tree.hpp"

namespace ippkit {
namespace {

class InformativeTree final : public SamplingExplorer {
 public:
  InformativeTree() : SamplingExplorer(/*edge=*/1.5, /*gain_range=*/1) {}

  void declare(Parameters& parameters) override {
    parameters.add("samples", samples_,
                   {.help = "Points sampled over the whole map to grow the tree, before each move",
                    .min = 1,
                    .max = 1e5});
    parameters.add("local_nodes", local_nodes_,
                   {.help = "The robot's surroundings are sampled first, until this many nodes "
                            "are within an edge of it",
                    .min = 0,
                    .max = 1000});
    parameters.add("spacing", spacing_,
                   {.help = "The least distance between the tree's nodes",
                    .unit = "multiples of edge",
                    .min = 0.05,
                    .max = 0.95});
    SamplingExplorer::declare(parameters);
  }

 private:
  // In edges, how far apart two nodes may be rewired. More gives each more parents to try.
  static constexpr double kRewireEdges = 1.07;
  // More fill cramped surroundings more surely, and waste more where they are full.
  static constexpr int kSamplesPerLocalNode = 5;
  // Further rounds of samples for a tree with no gain. More find more remote gain, and take longer
  // to give up.
  static constexpr int kLastRounds = 10;
  // An edge that meets an obstacle is cropped by this factor at a time. Nearer 1 it gets closer to
  // the obstacle, for more tests.
  static constexpr double kCropFactor = 0.8;

  std::optional<Decision> plan(const ExplorerInput& input) override {
    GainTree& tree = rooted_at(input.pose.position);
    tree.update_gains([&](Point place) { return gain_at(input, place); });
    tree.rewire_all();
    sample_nearby(input, tree);
    for (int round = 0; round <= kLastRounds; ++round) {
      for (int i = 0; i < samples_; ++i) {
        extend(input, tree, sample_map());
      }
      if (const Path branch = open_branch(tree); branch.size() > 1) {
        show(
            tree.nodes(), [](const GainTree::Node& node) { return node.own.gain; }, branch);
        return navigator().follow({branch[1]});
      }
    }
    return std::nullopt;
  }

  // The robot is at a node unless it fell back on a frontier, or a wall appeared in its way.
  GainTree& rooted_at(Point robot) {
    if (!tree_) {
      tree_.emplace(robot, kRewireEdges * edge(),
                    [this](Point from, Point to) { return connects(from, to); });
    }
    std::size_t node = tree_->index().nearest(robot);
    if (distance(tree_->nodes()[node].place, robot) > 1e-3 * edge()) {
      node = tree_->add(robot, 0, node);
    }
    tree_->move_root(node);
    return *tree_;
  }

  void sample_nearby(const ExplorerInput& input, GainTree& tree) {
    const Point robot = input.pose.position;
    auto near = std::ssize(tree.index().within(robot, edge()));
    for (int i = 0; near < local_nodes_ && i < kSamplesPerLocalNode * local_nodes_; ++i) {
      near += extend(input, tree, sample_disc(robot, edge())) ? 1 : 0;
    }
  }

  bool extend(const ExplorerInput& input, GainTree& tree, Point towards) {
    const std::size_t parent = tree.index().nearest(towards);
    const Point from = tree.nodes()[parent].place;
    if (distance(from, towards) <= edge() && !connects(from, towards) &&
        connects(towards, towards) && join_in_sight(input, tree, towards)) {
      return true;
    }
    for (Point place = steer(from, towards); distance(from, place) >= spacing_ * edge();
         place = from + (place - from) * kCropFactor) {
      if (connects(from, place)) {
        tree.add(place, gain_at(input, place), parent);
        return true;
      }
    }
    return false;
  }

  // For a sample whose nearest node is behind a wall, and would keep the tree out of the room.
  bool join_in_sight(const ExplorerInput& input, GainTree& tree, Point place) {
    std::vector<std::size_t> near = tree.index().within(place, edge());
    const auto away = [&](std::size_t node) { return distance(tree.nodes()[node].place, place); };
    std::ranges::stable_sort(near, {}, away);
    const auto parent = std::ranges::find_if(
        near, [&](std::size_t node) { return connects(tree.nodes()[node].place, place); });
    if (parent == near.end() || away(*parent) < spacing_ * edge()) {
      return false;
    }
    tree.add(place, gain_at(input, place), *parent);
    return true;
  }

  // The best branch, once every edge on it that the map has since shut is cut.
  Path open_branch(GainTree& tree) {
    for (;;) {
      Path branch;
      const std::vector<std::size_t> nodes = tree.best_branch();
      for (const std::size_t node : nodes) {
        const Point place = tree.nodes()[node].place;
        if (!branch.empty() && !navigator().map().can_drive(branch.back(), place)) {
          tree.cut(node);
          break;
        }
        branch.push_back(place);
      }
      if (branch.size() == nodes.size()) {
        return branch;
      }
      tree.rewire_all();
    }
  }

  int samples_ = 200;
  int local_nodes_ = 10;
  double spacing_ = 0.667;
  std::optional<GainTree> tree_;
};

}  // namespace
}  // namespace ippkit

IPPKIT_PLUGIN(ippkit::InformativeTree, "informative-tree",
              "Follows the most gain per metre in one lasting tree of views (Schmid et al. 2020)")
