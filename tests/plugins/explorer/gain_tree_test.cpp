#include "explorer/informative_tree/gain_tree.hpp"

#include <gtest/gtest.h>

#include "ippkit/random.hpp"

namespace ippkit {
namespace {

using Nodes = std::vector<std::size_t>;

bool anywhere(Point /*from*/, Point /*to*/) { return true; }

TEST(GainTree, DrivesThroughPoorViewsWhenThatGivesTheMostGainPerMetre) {
  for (const double far_gain : {5.9, 6.1}) {
    GainTree tree({0, 0}, 1.1, anywhere);
    const std::size_t near = tree.add({-1, 0}, 2, 0);
    const std::size_t first = tree.add({1, 0}, 0, 0);
    const std::size_t second = tree.add({2, 0}, 0, first);
    const std::size_t far = tree.add({3, 0}, far_gain, second);
    EXPECT_EQ(tree.best_branch(), (far_gain < 6 ? Nodes{0, near} : Nodes{0, first, second, far}));
  }
}

TEST(GainTree, RewiresThroughAViewThatIsWorthTheDetour) {
  GainTree tree({0, 0}, 1.5, anywhere);
  const std::size_t direct = tree.add({1, 0}, 0, 0);
  const std::size_t goal = tree.add({2, 0}, 4, direct);
  // This detour gives 5 in 2.83 m, which is less per metre.
  tree.add({1, -1}, 1, 0);
  EXPECT_EQ(tree.best_branch(), (Nodes{0, direct, goal}));
  // This one gives 7 in 2.83 m, against 4 in 2 m straight on and 3 in 1.41 m by itself.
  const std::size_t detour = tree.add({1, 1}, 3, 0);
  EXPECT_EQ(tree.best_branch(), (Nodes{0, detour, goal}));

  tree.update_gains([](Point place) { return place.y > 0 ? 3 : 0; });
  EXPECT_EQ(tree.best_branch(), (Nodes{0, detour}));
}

TEST(GainTree, FindsAnotherWayWhenAnEdgeIsCutAndNoneWhenAllAre) {
  Path shut;
  GainTree tree({0, 0}, 1.5, [&](Point from, Point to) {
    return std::ranges::count(shut, from) + std::ranges::count(shut, to) == 0;
  });
  const std::size_t direct = tree.add({1, 0}, 0, 0);
  const std::size_t detour = tree.add({1, 1}, 0, 0);
  const std::size_t goal = tree.add({2, 0}, 4, direct);
  shut.push_back({1, 0});
  tree.cut(direct);
  tree.rewire_all();
  EXPECT_EQ(tree.best_branch(), (Nodes{0, detour, goal}));

  shut.push_back({1, 1});
  tree.cut(detour);
  tree.rewire_all();
  EXPECT_EQ(tree.best_branch(), Nodes{0});
}

TEST(PlaceIndex, AgreesWithALookAtEveryPlace) {
  Random random(2);
  PlaceIndex index;
  Path places;
  for (int round = 0; round < 300; ++round) {
    places.push_back({random.uniform(-9, 9), random.uniform(-9, 9)});
    index.add(places.back());
    const Point point{random.uniform(-15, 15), random.uniform(-15, 15)};
    const auto away = [&](Point place) { return distance(place, point); };
    EXPECT_EQ(places.at(index.nearest(point)), std::ranges::min(places, {}, away));
    Nodes near;
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (away(places[i]) <= 3) {
        near.push_back(i);
      }
    }
    EXPECT_EQ(index.within(point, 3), near);
  }
}

// The gain and length from the root to `node`, from the parents and places alone.
GainTree::Sum walk_up(const GainTree& tree, std::size_t node) {
  GainTree::Sum sum;
  const auto& nodes = tree.nodes();
  for (std::size_t edges = 0; node != tree.root() && edges < nodes.size(); ++edges) {
    const std::size_t parent = nodes[node].parent;
    EXPECT_EQ(std::ranges::count(nodes[parent].children, node), 1);
    if (sum.gain + nodes[node].own.gain > 0) {
      EXPECT_TRUE(nodes[node].may_lead_to_gain);
    }
    sum.gain += nodes[node].own.gain;
    sum.cost += distance(nodes[node].place, nodes[parent].place);
    node = parent;
  }
  EXPECT_EQ(node, tree.root()) << "a cycle";
  return sum;
}

// The best ratio of `top` and the nodes below it, were it hung from `parent`; -1 if that is a
// cycle.
double value_under(const GainTree& tree, std::size_t top, std::size_t parent) {
  const auto& nodes = tree.nodes();
  double value = 0;
  for (std::size_t end = 0; end < nodes.size(); ++end) {
    GainTree::Sum sum;
    int passes = 0;
    for (std::size_t node = end; node != tree.root();) {
      const std::size_t above = node == top ? parent : nodes[node].parent;
      if (node == top && ++passes > 1) {
        return -1;
      }
      sum = sum +
            GainTree::Sum{nodes[node].own.gain, distance(nodes[node].place, nodes[above].place)};
      node = above;
    }
    value = std::max(value, passes == 1 ? sum.ratio() : 0);
  }
  return value;
}

TEST(GainTree, GivesTheLastNodeThatItRewiresTheBestOfAllItsParents) {
  Random random(3);
  int choices = 0;
  for (int trial = 0; trial < 200; ++trial) {
    GainTree tree({0, 0}, 1.5, anywhere);
    for (int node = 0; node < 12; ++node) {
      const std::size_t parent = random.below(tree.nodes().size());
      tree.add(tree.nodes()[parent].place + unit_vector(random.uniform(0, 6.3)), 1, parent);
    }
    tree.update_gains([&](Point) { return random.chance(0.5) ? random.uniform() : 0; });
    tree.rewire_all();
    const auto& nodes = tree.nodes();
    const std::size_t last =
        std::ranges::max_element(nodes, {}, [](const auto& node) { return norm(node.place); }) -
        nodes.begin();
    const double value = value_under(tree, last, nodes[last].parent);
    for (const std::size_t parent : nodes[last].neighbours) {
      EXPECT_LE(value_under(tree, last, parent), value + 1e-9) << trial;
      choices += parent != nodes[last].parent ? 1 : 0;
    }
  }
  EXPECT_GT(choices, 100);
}

TEST(GainTree, StaysATreeWithTrueSumsAsItGrowsAndItsRootMoves) {
  Random random(1);
  GainTree tree({0, 0}, 1.5, anywhere);
  for (int round = 0; round < 150; ++round) {
    const std::size_t parent = random.below(tree.nodes().size());
    tree.add(tree.nodes()[parent].place + unit_vector(random.uniform(0, 6.3)),
             random.chance(0.5) ? random.uniform() : 0, parent);
    if (random.chance(0.3)) {
      tree.move_root(random.below(tree.nodes().size()));
      tree.rewire_all();
    }
    double best = 0;
    for (std::size_t node = 0; node < tree.nodes().size(); ++node) {
      const GainTree::Sum sum = walk_up(tree, node);
      ASSERT_NEAR(tree.nodes()[node].total.gain, sum.gain, 1e-9);
      ASSERT_NEAR(tree.nodes()[node].total.cost, sum.cost, 1e-9);
      best = std::max(best, sum.ratio());
    }
    ASSERT_NEAR(walk_up(tree, tree.best_branch().back()).ratio(), best, 1e-9);
  }
}

}  // namespace
}  // namespace ippkit
