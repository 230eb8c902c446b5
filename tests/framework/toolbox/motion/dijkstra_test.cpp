#include "ippkit/toolbox/dijkstra.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "ippkit/random.hpp"

namespace ippkit::test {
namespace {

template <class Length>
class DijkstraOf : public testing::Test {
 protected:
  using Search = Dijkstra<Length>;
  using Graph = std::vector<std::vector<typename Search::Edge>>;

  // Directed and often in several parts. Lengths are whole, so that ties are common, and may be 0.
  Graph random_graph() {
    Graph graph(random.between(1, 40));
    for (std::size_t i = 0; i < 2 * graph.size(); ++i) {
      graph[random.below(graph.size())].push_back(
          {static_cast<std::uint32_t>(random.below(graph.size())),
           static_cast<Length>(random.between(0, 6))});
    }
    return graph;
  }

  static std::vector<Length> bellman_ford(const Graph& graph, std::vector<Length> distances) {
    for (std::size_t round = 0; round < graph.size(); ++round) {
      for (std::size_t from = 0; from < graph.size(); ++from) {
        for (const auto [to, length] : graph[from]) {
          distances[to] = std::min(distances[to], distances[from] + length);
        }
      }
    }
    return distances;
  }

  Random random{1};
};

using Lengths = testing::Types<float, double>;
TYPED_TEST_SUITE(DijkstraOf, Lengths);

TYPED_TEST(DijkstraOf, MatchesBellmanFordThroughPausesAndRestarts) {
  constexpr TypeParam kUnreached = TestFixture::Search::kUnreached;
  Dijkstra<TypeParam> search;
  for (int trial = 0; trial < 300; ++trial) {
    const auto graph = this->random_graph();
    search.restart(graph.size());
    std::vector<TypeParam> sources(graph.size(), kUnreached);
    for (int i = 0; i < 3; ++i) {
      const std::size_t node = this->random.below(graph.size());
      const auto start = static_cast<TypeParam>(this->random.between(0, 9));
      EXPECT_EQ(search.offer(node, start), start < sources[node]);
      sources[node] = std::min(sources[node], start);
    }
    const auto expected = this->bellman_ford(graph, sources);

    std::vector<TypeParam> settled(graph.size(), kUnreached);
    TypeParam last = 0;
    const auto settle = [&](std::uint32_t node) {
      EXPECT_EQ(settled[node], kUnreached);
      EXPECT_GE(search.distance(node), last);
      last = settled[node] = search.distance(node);
      search.relax(node, graph[node]);
      return this->random.chance(0.7);
    };
    // Every third search is left unfinished, for the next restart to clear up.
    do {
      search.run(settle);
      for (std::size_t node = 0; node < graph.size(); ++node) {
        ASSERT_TRUE(settled[node] == expected[node] || expected[node] >= search.front());
      }
    } while (trial % 3 != 0 && search.front() < kUnreached);
    ASSERT_TRUE(trial % 3 == 0 || settled == expected);
  }
}

// The estimates are lower bounds but not consistent, so some nodes have to be settled twice.
TYPED_TEST(DijkstraOf, FindsTheShortestWayWithAnyLowerBoundAsItsEstimate) {
  constexpr TypeParam kUnreached = TestFixture::Search::kUnreached;
  Dijkstra<TypeParam> search;
  for (int trial = 0; trial < 300; ++trial) {
    const auto graph = this->random_graph();
    const std::size_t goal = graph.size() - 1;
    std::vector<TypeParam> to_goal;
    std::vector<TypeParam> estimates;
    for (std::size_t node = 0; node < graph.size(); ++node) {
      std::vector<TypeParam> sources(graph.size(), kUnreached);
      sources[node] = 0;
      to_goal.push_back(this->bellman_ford(graph, sources)[goal]);
      estimates.push_back(this->random.chance(0.5) ? std::min<TypeParam>(to_goal[node], 99) : 0);
    }
    search.restart(graph.size());
    search.offer(0, 0, estimates[0]);
    search.run([&](std::uint32_t node) {
      for (const auto [to, length] : graph[node]) {
        search.offer(to, search.distance(node) + length, estimates[to]);
      }
      return node != goal;
    });
    ASSERT_EQ(search.distance(goal), to_goal[0]);
  }
}

TYPED_TEST(DijkstraOf, SettlesTiesInTheOrderOfTheirNumbers) {
  Dijkstra<TypeParam> search(5);
  for (const std::uint32_t node : {3, 0, 4, 1}) {
    search.offer(node, node == 4 ? 1 : 2);
  }
  std::vector<std::uint32_t> order;
  search.run([&](std::uint32_t node) {
    order.push_back(node);
    return true;
  });
  EXPECT_EQ(order, (std::vector<std::uint32_t>{4, 0, 1, 3}));
}

}  // namespace
}  // namespace ippkit::test
