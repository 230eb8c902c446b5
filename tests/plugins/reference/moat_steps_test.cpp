// Each step of the moat bound's proof in docs/methods/lower-bound.md, against brute force.

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "reference/watchman/floor_cells.hpp"
#include "reference/watchman/moats/mesh.hpp"
#include "reference/watchman/moats/packing.hpp"
#include "worlds.hpp"

namespace ippkit::test {
namespace {

using namespace watchman;

std::vector<double> spread_from(const Spanner& graph, std::vector<double> ways) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const auto [a, b, length] : graph.edges()) {
      for (const auto& [from, to] : {std::pair{a, b}, std::pair{b, a}}) {
        if (ways[from] + length < ways[to]) {
          ways[to] = ways[from] + length;
          changed = true;
        }
      }
    }
  }
  return ways;
}

std::vector<double> only(const Spanner& graph, int node) {
  std::vector<double> ways(graph.size(), INFINITY);
  ways[node] = 0;
  return ways;
}

// The cheapest walk from node 0 that passes a sink of each moat, in any order.
double cheapest_walk(const Spanner& graph, std::span<const Moat> moats, double price) {
  std::vector<std::vector<double>> by_served{spread_from(graph, only(graph, 0))};
  for (unsigned served = 1; served < 1U << moats.size(); ++served) {
    std::vector<double> costs(graph.size(), INFINITY);
    for (std::size_t last = 0; last < moats.size(); ++last) {
      if ((served >> last & 1U) == 0) {
        continue;
      }
      for (const Sink& sink : moats[last].sinks) {
        const double before = by_served[served ^ 1U << last][sink.node];
        costs[sink.node] = std::min(costs[sink.node], before + sink.charge(price));
      }
    }
    by_served.push_back(spread_from(graph, costs));
  }
  return std::ranges::min(by_served.back());
}

void split_at_random(Mesh& mesh, Random& random, int count) {
  for (int i = 0; i < count; ++i) {
    mesh.split(std::array{random.between(0, mesh.tiling().size() - 1)}, 1);
  }
}

TEST(MoatSteps, WaysInTheGraphAreNoLongerThanOnTheFloor) {
  Random random(1);
  for (int trial = 0; trial < 12; ++trial) {
    const KnownWorld world = cluttered_world(random, 0, random.uniform(0.05, 0.3));
    const Floor floor(floor_cells(world), 0);
    Mesh mesh(floor, world.start, 4);
    split_at_random(mesh, random, 8);
    Path points;
    for (int node = 0; node < mesh.graph().size(); ++node) {
      points.push_back(mesh.metres(node));
    }
    const auto exact = brute_ways(world.map.open(), points);
    for (int from = 0; from < mesh.graph().size(); ++from) {
      const std::vector<double> ways = spread_from(mesh.graph(), only(mesh.graph(), from));
      for (int to = 0; to < mesh.graph().size(); ++to) {
        ASSERT_LE(ways[to], exact[from][to] + 1e-5);
        ASSERT_GE(ways[to], exact[from][to] / Spanner::kStretch - 1e-5);
      }
    }
  }
}

TEST(MoatSteps, ASeamsRebatePaysForMovingAVertexToItsEnd) {
  Random random(2);
  double most_used = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const KnownWorld world = cluttered_world(random, 0, 0.08);
    const Floor floor(floor_cells(world), 0);
    Tiling tiling(floor, random.between(2, 9));
    tiling.split(0);
    const auto seams = tiling.seams();
    Path points;
    for (const Tiling::Seam& seam : seams) {
      const Point first = point_of(seam.ends[0]);
      const Point last = point_of(seam.ends[1]);
      points.insert(points.end(), {first, last, first + (last - first) * random.uniform(0.2, 0.8)});
    }
    if (seams.size() > 30) {
      continue;
    }
    const auto ways = brute_ways(world.map.open(), points);
    for (std::size_t at = 0; at < points.size(); at += 3) {
      for (std::size_t a = 0; a < points.size(); ++a) {
        for (std::size_t b = 0; b <= a && a != at + 2; ++b) {
          const auto through = [&](std::size_t via) { return ways[a][via] + ways[via][b]; };
          const double growth = std::min(through(at), through(at + 1)) - through(at + 2);
          most_used = std::max(most_used, b == at + 2 ? 0 : growth / seams[at / 3].rebate);
        }
      }
    }
  }
  EXPECT_LE(most_used, 1 + 1e-6);
  EXPECT_GT(most_used, 0.8);
}

// The first of the cells that a point of the path sees.
int rank_of(const KnownWorld& world, const Path& path, std::span<const Cell> cells) {
  const auto seen = std::ranges::find_if(cells, [&](Cell cell) {
    const Point centre = world.map.lattice().centre(cell);
    return std::ranges::any_of(path, [&](Point point) {
      return distance(point, centre) <= world.range &&
             brute_line_of_sight(world.map.open(), point, centre);
    });
  });
  return static_cast<int>(seen - cells.begin());
}

// Some cells at random, then the one that the path's last point sees from furthest away.
std::vector<Cell> cells_ending_in_sight(const KnownWorld& world, const Path& path, Random& random) {
  std::vector<Cell> cells = some_targets(world, random, random.between(0, 2));
  std::vector<Cell> seen = brute_visible_cells(world.map.open(), path.back(), world.range).cells();
  std::erase_if(seen, [&](Cell cell) { return !world.targets.contains(cell); });
  seen.push_back(world.map.lattice().cell_at(world.start));
  cells.push_back(std::ranges::max(seen, {}, [&](Cell cell) {
    return distance(world.map.lattice().centre(cell), world.start);
  }));
  return cells;
}

TEST(MoatSteps, EveryPathHasAWalkThroughSinksOfNoHigherRank) {
  Random random(3);
  int close = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const KnownWorld world =
        cluttered_world(random, trial % 3 == 0 ? random.uniform(0, 1.2) : 0, 0.1);
    const Floor floor(floor_cells(world), random.between(-1, 1));
    Mesh mesh(floor, world.start, random.between(1, 3));
    split_at_random(mesh, random, 5);
    for (int attempt = 0; attempt < 12; ++attempt) {
      Path path{world.start};
      std::vector<Witness> witnesses;
      for (int step = 0; step < 3; ++step) {
        const Point next = path.back() + Point{random.normal(), random.normal()} * 3;
        if (brute_can_drive(world.map.open(), world.map.radius(), path.back(), next)) {
          path.push_back(next);
          witnesses.emplace_back(world, floor, cells_ending_in_sight(world, path, random));
        }
      }
      std::vector<Moat> moats;
      for (const Witness& witness : witnesses) {
        moats.push_back({mesh.sinks(witness, std::vector<float>{0, 1, 2, 3}, 3, 100).sinks, {}});
        const auto rank = static_cast<float>(rank_of(world, path, witness.cells()));
        std::erase_if(moats.back().sinks, [&](const Sink& sink) { return sink.missed > rank; });
      }
      const double walk =
          (cheapest_walk(mesh.graph(), moats, 0) - mesh.start_shift()) / floor.scale();
      ASSERT_LE(walk, length(path) + 1e-5) << trial;
      close += walk > 0.5 * length(path) ? 1 : 0;
    }
  }
  EXPECT_GT(close, 10);
}

TEST(MoatSteps, NoHeightsCertifyMoreThanTheCheapestWalk) {
  Random random(4);
  double certified = 0;
  double cheapest = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const KnownWorld world = cluttered_world(random, 0, 0.2);
    const Floor floor(floor_cells(world), 0);
    const Mesh mesh(floor, world.start, 3);
    const Spanner& graph = mesh.graph();
    std::vector<int> nodes(graph.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    Packing packing(graph, 2, 1);
    std::vector<Moat> moats(5);
    moats[0].sinks.emplace_back();
    for (Moat& moat : moats) {
      while (&moat != moats.data() && moat.sinks.size() < 2) {
        moat.sinks.push_back({random.between(0, graph.size() - 1),
                              static_cast<float>(random.below(3)),
                              static_cast<float>(random.uniform(0, 0.3))});
      }
      packing.set_sinks(packing.add_moat(nodes, 1), moat.sinks);
    }
    packing.step(600, 5);
    const double optimum = cheapest_walk(graph, moats, packing.price());
    for (int i = 0; i < std::ssize(moats); ++i) {
      moats[i].heights = packing.heights(i);
    }
    certified += certify(graph, moats, packing.price()).cost;
    cheapest += optimum;
    // Spoil the heights more and more, and take nodes out of the moats.
    for (int spoilt = 0; spoilt < 20; ++spoilt) {
      ASSERT_LE(certify(graph, moats, packing.price()).cost, optimum + 1e-6) << trial;
      auto& heights = moats[random.below(moats.size())].heights;
      for (auto& entry : heights) {
        entry.second += random.chance(0.01) ? NAN : static_cast<float>(0.1 * random.normal());
      }
      std::erase_if(heights, [&](const auto& /*entry*/) { return random.chance(0.1); });
    }
  }
  EXPECT_GT(certified, 0.95 * cheapest);
}

}  // namespace
}  // namespace ippkit::test
