// Sight is mutual, so the places that see a cell are those that the cell sees. A search spreads
// from them all until it meets the route. The new stop lies where it set out, or nearer to the
// cell, where more of the cell's surroundings show.

#include "toolbox/route/detours.hpp"

#include <algorithm>
#include <array>

#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/tolerance.hpp"
#include "toolbox/route/annealing.hpp"

namespace ippkit::covering {
namespace {

using Node = BlockGraph::Node;

// A detour leaves from one of this many ways that are nearest as the crow flies, and this many of
// the places where it could leave are measured exactly. More find shorter detours, and take longer.
constexpr std::size_t kNearWays = 12;
constexpr std::size_t kMostForks = 4;
// The pending moves of a new stop, which is only roughly placed. More place it better, and leave
// fewer moves for other stops.
constexpr int kMovesOfNewStop = 16;
// A detour is charged this many spacings for each stop before it. So of two equally good ones the
// earlier wins, which a later change of the map is less likely to undo.
constexpr double kLateness = 1e-3;
// Viewpoints are sought within a random share of the range, between these two and cut off at 1. A
// far viewpoint needs a shorter detour, but may show the cell only along a thin ray.
constexpr double kLeastRangeShare = 0.15;
constexpr double kMostRangeShare = 1.5;
// Three places for the stop compete: the viewpoint, a little nearer to the cell, and much nearer.
// These shares of the way bound the last two. A nearer place shows more, for a longer detour.
constexpr std::array<double, 3> kNearerShares{0.02, 0.25, 0.9};

// A place on the way to stop `stop`, after its vertex `vertex`. With the number of stops, the end.
struct Fork {
  int stop = 0;
  std::size_t vertex = 0;
  Point point;
};

// The two halves of a detour, each ending at the same viewpoint.
struct Branch {
  int stop = 0;
  Way inward;
  Way backward;  // From stop `stop`; empty at the route's end.
};

// A wide robot may stand between centres that no steps join, so it needs them all.
std::vector<Cell> entries_at(StopRoute& route, Point point) {
  if (route.map().radius() > 0) {
    return route.map().entries(point);
  }
  const std::optional<Cell> entry = route.graph().entry(point);
  return entry ? std::vector{*entry} : std::vector<Cell>{};
}

// The nodes that the ways near `target` pass, and the route's two ends.
std::vector<std::pair<Node, Fork>> forks_near(StopRoute& route, Point target) {
  std::vector<std::pair<double, int>> near;
  for (int i = 1; i < route.count(); ++i) {
    near.emplace_back(distance(nearest_on(route[i].way, target), target), i);
  }
  const std::size_t kept = std::min(near.size(), kNearWays);
  std::ranges::partial_sort(near, near.begin() + static_cast<std::ptrdiff_t>(kept));
  near.resize(kept);

  std::vector<std::pair<Node, Fork>> forks;
  for (const auto& [metres, i] : near) {
    const Way& way = route[i].way;
    for (std::size_t k = 0; k + 1 < way.size(); ++k) {
      const int parts = ceil_int(2 * distance(way[k].at, way[k + 1].at) / route.spacing());
      for (int part = 0; part < parts; ++part) {
        const Point point = way[k].at + (way[k + 1].at - way[k].at) * ((part + 0.5) / parts);
        const Node node = route.graph().node_at(route.map().lattice().cell_at(point));
        if (forks.empty() || forks.back().first != node || forks.back().second.stop != i) {
          forks.emplace_back(node, Fork{i, k, point});
        }
      }
    }
  }
  for (const int i : {1, route.count()}) {
    for (const Cell entry : entries_at(route, route[i - 1].point())) {
      forks.emplace_back(route.graph().node_at(entry), Fork{i, 0, route[i - 1].point()});
    }
  }
  std::ranges::stable_sort(forks, {}, &std::pair<Node, Fork>::first);
  return forks;
}

class DetourSearch {
 public:
  DetourSearch(StopRoute& route, Cell cell)
      : route_(route), lattice_(route.map().lattice()), target_(lattice_.centre(cell)) {}

  // The ways to the viewpoints within `range` of the cell, from the nearest parts of the route.
  std::vector<Branch> branches(double range) {
    BlockGraph& graph = route_.graph();
    visible_cells(route_.map().open(), target_, range, viewpoints_);
    std::vector<Node> sources;
    for_each_viewpoint([&](Cell, Node node) {
      if (sources.empty() || sources.back() != node) {
        sources.push_back(node);
      }
    });
    const auto forks = forks_near(route_, target_);
    std::vector<std::pair<Node, Fork>> met;
    double limit = kEndless;
    graph.spread(sources, [&](Node node, double metres) {
      for (const auto& fork :
           std::ranges::equal_range(forks, node, {}, &std::pair<Node, Fork>::first)) {
        // A way that runs through the viewpoints forks where it is nearest to the cell.
        const auto known = std::ranges::find(met, fork.second.stop,
                                             [](const auto& other) { return other.second.stop; });
        if (known == met.end()) {
          met.push_back(fork);
          // From the route's end there is no way back, so it may be twice as far.
          limit = std::min(limit, 2 * metres + route_.spacing());
        } else if (metres == 0 &&
                   distance(fork.second.point, target_) < distance(known->second.point, target_)) {
          *known = fork;
        }
      }
      return metres <= limit && (metres == 0 || met.size() < kMostForks);
    });
    if (met.size() > kMostForks) {
      std::ranges::stable_sort(
          met, {}, [&](const auto& fork) { return distance(fork.second.point, target_); });
      met.resize(kMostForks);
    }
    std::vector<std::vector<Node>> spurs(met.size());
    std::ranges::transform(met, spurs.begin(),
                           [&](const auto& fork) { return graph.trace_back(fork.first); });
    std::vector<Branch> found;
    for (std::size_t k = 0; k < met.size(); ++k) {
      if (std::optional<Branch> branch = branch_from(met[k].second, spurs[k])) {
        found.push_back(std::move(*branch));
      }
    }
    return found;
  }

  // The detour with its viewpoint moved this share of the way to the cell.
  [[nodiscard]] std::optional<Branch> nearer(Branch branch, double share) const {
    const Point from = branch.inward.back().at;
    const Point to = from + (target_ - from) * share;
    if (!route_.map().can_drive(from, to)) {
      return std::nullopt;
    }
    route_.tightener().extend(branch.inward, {to});
    if (!branch.backward.empty()) {
      route_.tightener().extend(branch.backward, {to});
    }
    return branch;
  }

  [[nodiscard]] double added_length(const Branch& branch) const {
    return length_of(branch.inward) + length_of(branch.backward) -
           (branch.backward.empty() ? 0 : route_[branch.stop].length);
  }

 private:
  // The start is left out: on a cell's centre, what it sees hangs on rounding.
  template <class Visit>
  void for_each_viewpoint(Visit visit) const {
    const Cell start = lattice_.cell_at(route_[0].point());
    const bool is_on_centre = distance(lattice_.centre(start), route_[0].point()) < kGraze;
    for (const CellRun run : viewpoints_) {
      for (Cell cell{run.begin, run.y}; cell.x < run.end; ++cell.x) {
        const Node node = route_.graph().node_at(cell);
        if (node != BlockGraph::kNoNode && !(is_on_centre && cell == start)) {
          visit(cell, node);
        }
      }
    }
  }

  [[nodiscard]] std::optional<Branch> branch_from(const Fork& fork,
                                                  const std::vector<Node>& nodes) const {
    BlockGraph& graph = route_.graph();
    const Point before = nodes.size() > 2 ? graph.point(nodes[nodes.size() - 2]) : fork.point;
    Cell viewpoint;
    double least = kEndless;
    for_each_viewpoint([&](Cell cell, Node node) {
      if (node == nodes.back() && distance(lattice_.centre(cell), before) < least) {
        least = distance(lattice_.centre(cell), before);
        viewpoint = cell;
      }
    });
    const std::vector<Cell> entries = entries_at(route_, fork.point);
    const auto entry =
        std::ranges::find(entries, nodes.front(), [&](Cell cell) { return graph.node_at(cell); });
    Path spur = entry != entries.end() ? graph.path_through(*entry, nodes, viewpoint)
                                       : graph.path(fork.point, lattice_.centre(viewpoint));
    if (spur.empty()) {
      return std::nullopt;
    }
    spur.insert(spur.begin(), fork.point);
    const Way out = route_.tightener().tightened(spur);
    if (fork.stop == route_.count()) {
      return Branch{fork.stop, out, {}};
    }
    const Way& way = route_[fork.stop].way;
    const auto split = way.begin() + static_cast<std::ptrdiff_t>(fork.vertex) + 1;
    Branch branch{fork.stop, Way(way.begin(), split), reversed(Way(split, way.end()))};
    route_.tightener().extend(branch.inward, out);
    route_.tightener().extend(branch.backward, out);
    return branch;
  }

  StopRoute& route_;
  Lattice lattice_;
  Point target_;
  std::vector<CellRun> viewpoints_;
};

}  // namespace

Detour try_detour(StopRoute& route, Cell cell, const CoveringCosts& costs, double max_rise,
                  Random& random) {
  DetourSearch search(route, cell);
  const double range = route.problem().range;
  const double range_share = std::min(1.0, random.uniform(kLeastRangeShare, kMostRangeShare));
  std::vector<Branch> branches = search.branches(range * range_share);
  if (branches.empty()) {
    branches = search.branches(range);
  }
  if (branches.empty()) {
    return Detour::impossible;
  }

  const double missed = route.counts().missed();
  std::array<Stop, 1> best;
  Branch best_branch;
  double least = kEndless;
  for (const double share : {0.0, random.uniform(kNearerShares[0], kNearerShares[1]),
                             random.uniform(kNearerShares[1], kNearerShares[2])}) {
    std::optional<Branch> shortest;
    double added = kEndless;
    for (const Branch& branch : branches) {
      std::optional<Branch> moved = search.nearer(branch, share);
      const double metres = moved ? search.added_length(*moved) +
                                        (kLateness + costs.delay) * route.spacing() * branch.stop
                                  : kEndless;
      if (metres < added) {
        added = metres;
        shortest = std::move(moved);
      }
    }
    if (!shortest) {
      continue;
    }
    Stop stop = stop_after(shortest->inward);
    route.look(stop);
    const double cost = added + costs.missing(missed - route.counts().gain(stop.view));
    if (cost < least) {
      least = cost;
      best[0] = std::move(stop);
      best_branch = std::move(*shortest);
    }
  }
  best[0].pending_moves = kMovesOfNewStop;
  const int i = best_branch.stop;
  return least < kEndless &&
                 route.replace(i, i, best, reversed(best_branch.backward), costs, max_rise)
             ? Detour::made
             : Detour::too_costly;
}

}  // namespace ippkit::covering
