// Constraint generation for the moat bound. One walk is drawn from the fractional one, and a list
// of cells is grown from each peak of the detours that it would need. The list becomes a witness if
// too little of the fractional walk crosses the moats round it.

#include "witness_finder.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "ippkit/toolbox/sight.hpp"

namespace ippkit::watchman {
namespace {

// In grains, the least detour that is tried and the least gain that is kept. Lower ones raise the
// bound a little, for many more witnesses.
constexpr double kLeastDetour = 1.5;
constexpr double kLeastGain = 1.5;
// A cell that was tried in vain waits this long. Fewer rounds repeat more futile tries.
constexpr int kRoundsOfRest = 3;
// The share by which the smallest moats ask for less flow, so that they keep only what no other can
// claim. Beyond a detour of this many grains, the share falls in inverse proportion.
constexpr double kMostDiscount = 0.04;
constexpr double kFullDiscountDetour = 10;
// In grains. Closer probes give closer detours, for a view each.
constexpr double kProbeSpacing = 2.5;
// The probes lie apart, which leaves steps and stripes in the detours. More smoothing leaves fewer
// false peaks, and blurs small true ones.
constexpr int kSmoothings = 8;

// Missing all of a witness's cells costs this many times its detour. A longer list is harder to buy
// off, but takes a view for each cell.
constexpr double kListCostInDetours = 6;
// A moat reaches this many times its detour. A wider one can claim more edges, and needs a lane of
// the packing at more nodes.
constexpr double kMoatReachInDetours = 3;
// A detour is only an estimate, so these grains are added to it: for the length of the list, for
// how far out the gain is counted, and for the moat's reach. They matter to the smallest detours.
constexpr double kListMargin = 2;
constexpr double kGainMargin = 3;
constexpr double kMoatMargin = 5;
// A moat takes in what lies behind it if that has fewer than this multiple of its own nodes. More
// let it claim more, and need its lane at more nodes.
constexpr std::size_t kMostBehind = 3;
// The traffic that a sampled walk adds to each edge's. More lets it take shorter ways that the
// fractional walk does not.
constexpr double kBaseTraffic = 0.1;

constexpr auto length_of = [](const Spanner::Link& link) { return link.length; };

// In cells, by steps between open cells. A rough value will do, so this is no Dijkstra search: it
// has a first-in, first-out queue, and ignores gains of under a tenth of a cell.
Grid<float> rough_distances(const CellSet& open, std::span<const Point> walk) {
  Grid<float> ways(open.lattice(), open.box(), INFINITY);
  std::vector<Cell> queue;
  for (const Point point : walk) {
    for (const Point shift : {Point{1, 1}, Point{-1, 1}, Point{1, -1}, Point{-1, -1}}) {
      const Cell cell = open.lattice().cell_at(point + shift * (1e-3 * open.lattice().resolution));
      if (open.contains(cell) && ways[cell] > 0) {
        ways[queue.emplace_back(cell)] = 0;
      }
    }
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Cell from = queue[next];
    for (const Cell step : kNeighbours) {
      const bool is_straight = step.x == 0 || step.y == 0;
      const float way = ways[from] + (is_straight ? 1 : 1.4F);
      if (way + 0.1F < ways.at(from + step) && open.contains(from + step) &&
          (is_straight || open.contains(from + Cell{step.x, 0}) ||
           open.contains(from + Cell{0, step.y}))) {
        ways[queue.emplace_back(from + step)] = way;
      }
    }
  }
  return ways;
}

}  // namespace

WitnessFinder::WitnessFinder(const KnownWorld& world, Relaxation& relaxation, double grain)
    : world_(&world),
      relaxation_(&relaxation),
      grain_(grain),
      detours_(
          world,
          static_cast<int>(std::ceil(kProbeSpacing * grain / relaxation.mesh().floor().scale())),
          1),
      tried_(world.map.lattice(), world.targets.box()) {}

// A fractional walk is spread over many ways, and together they see more than any one. So this
// draws a sink for each witness, and returns the edges of a tree that follows the traffic to them.
std::vector<int> WitnessFinder::sample_walk() {
  const Spanner& graph = relaxation_->mesh().graph();
  const Packing& packing = relaxation_->packing();
  const auto toll = [&](const Spanner::Link& link) {
    return link.length / (packing.traffic()[link.edge] + kBaseTraffic);
  };
  std::vector<double> ways(graph.size(), INFINITY);
  graph.spread(std::array{0.0}, toll, [&](int node, double way) {
    ways[node] = way;
    return true;
  });
  std::vector<char> is_joined(graph.size(), 0);
  is_joined[0] = 1;
  std::vector<int> edges;
  for (const Relaxation::Member& member : relaxation_->members()) {
    const auto visits = packing.visits(member.moat);
    std::size_t sink = 0;
    for (double left = random_.uniform(0, 1);
         sink + 1 < visits.size() && (left -= visits[sink]) > 0;) {
      ++sink;
    }
    for (int node = member.sinks.sinks[sink].node; std::exchange(is_joined[node], 1) == 0;) {
      const Spanner::Link back =
          std::ranges::min(graph.links(node), {},
                           [&](const Spanner::Link& link) { return ways[link.node] + toll(link); });
      edges.push_back(back.edge);
      node = back.node;
    }
  }
  return edges;
}

// From points along a walk and those of them at which it stops to look, in metres.
void WitnessFinder::estimate_detours(std::span<const Point> walk, std::span<const Point> stops) {
  const CellSet& open = world_->map.open();
  const Grid<float> ways = rough_distances(open, walk);
  std::vector<std::pair<float, std::size_t>> order;
  for (const DetourMap::Probe& probe : detours_.probes()) {
    order.emplace_back(ways.at(probe.cell), order.size());
  }
  std::ranges::sort(order);
  const auto look = [&](Cell from, std::span<const CellRun> view, float way) {
    detours_.look(view, [&](Cell cell) {
      return way + static_cast<float>(DetourMap::kDistanceShare * norm(point_of(cell - from)));
    });
  };
  detours_.clear();
  std::vector<CellRun> view;
  for (const Point stop : stops) {
    visible_cells(open, stop, world_->range, view);
    look(open.lattice().cell_at(stop), view, 0);
  }
  for (const auto& [way, index] : order) {
    if (way < INFINITY) {
      look(detours_.probes()[index].cell, detours_.probes()[index].view, way);
    }
  }
  for (int pass = 0; pass < kSmoothings; ++pass) {
    detours_.smooth();
  }
}

void WitnessFinder::aim() {
  const Mesh& mesh = relaxation_->mesh();
  std::vector<Point> stops{world_->start};
  std::vector<Point> walk = stops;
  for (const int edge : sample_walk()) {
    const auto [from, to, length] = mesh.graph().edges()[edge];
    stops.insert(stops.end(), {mesh.metres(from), mesh.metres(to)});
    const int pieces = static_cast<int>(std::ceil(length / mesh.floor().scale()));
    for (int piece = 0; piece <= pieces; ++piece) {
      walk.push_back(mesh.metres(from) + (mesh.metres(to) - mesh.metres(from)) * piece / pieces);
    }
  }

  paid_ = Grid<float>(world_->map.lattice(), world_->targets.box());
  std::vector<Cell> given_up;
  for (const Relaxation::Member& member : relaxation_->members()) {
    const std::vector<float> shares = relaxation_->shares_missed(member);
    for (std::size_t rank = 0; rank < shares.size(); ++rank) {
      const Cell cell = member.witness.cells()[rank];
      paid_[cell] = std::max(paid_[cell], shares[rank]);
      if (shares[rank] > 0.5) {
        given_up.push_back(cell);
      }
    }
  }
  estimate_detours(walk, stops);
  detours_.leave_out(given_up);
}

// By node, half of the sink's charge if the witness had its cells to itself: the way there and back
// that costs as much. Infinite where there is no sink.
std::vector<double> WitnessFinder::sink_levels(const Witness& witness) const {
  const Mesh& mesh = relaxation_->mesh();
  const double price = relaxation_->packing().price();
  std::vector<float> charged(witness.cells().size() + 1);
  std::iota(charged.begin(), charged.end(), 0.0F);
  std::vector<double> levels(mesh.graph().size(), INFINITY);
  for (const Sink& sink : mesh.sinks(witness, charged, relaxation_->may_miss(), price).sinks) {
    levels[sink.node] = price * sink.missed / 2;
  }
  return levels;
}

// An estimate of what the witness would add to the bound. A walk that serves it crosses each ring
// round its sinks twice, so each ring adds its width times the crossings that it lacks.
double WitnessFinder::gain(const Witness& witness, double detour) const {
  const Spanner& graph = relaxation_->mesh().graph();
  const Packing& packing = relaxation_->packing();
  const std::vector<Cell>& cells = witness.cells();
  std::vector<double> paid_up_to(cells.size());
  std::transform_inclusive_scan(
      cells.begin(), cells.end(), paid_up_to.begin(), std::plus{},
      [&](Cell cell) { return paid_[cell]; }, 0.0);

  std::vector<double> sinks = sink_levels(witness);
  const double giving_up = std::exchange(sinks[0], INFINITY);
  std::vector<char> within(graph.size(), 0);
  double crossings = 0;
  double level = 0;
  double gain = 0;
  graph.spread(sinks, length_of, [&](int node, double way) {
    const auto rank = static_cast<std::size_t>(
        std::min(2 * level / packing.price(), static_cast<double>(cells.size() - 1)));
    const double lacking = 2 * (1 - paid_up_to[rank] / static_cast<double>(rank + 1)) - crossings;
    gain += std::max(lacking, 0.0) * std::max(std::min(way, giving_up) - level, 0.0);
    level = way;
    within[node] = 1;
    crossings += packing.ends()[node];
    for (const Spanner::Link& link : graph.links(node)) {
      crossings += (within[link.node] != 0 ? -1.0F : 1.0F) * packing.traffic()[link.edge];
    }
    return node != 0 && level <= detour + kGainMargin * grain_;
  });
  return gain;
}

// The nodes within `radius` of the sinks, each of which starts at its level. It lowers `to_added`,
// which is each node's distance from the witnesses added in this round.
std::vector<int> WitnessFinder::surroundings(const Witness& witness, double radius,
                                             std::vector<double>& to_added) const {
  std::vector<double> sinks = sink_levels(witness);
  sinks[0] = INFINITY;
  std::vector<int> nodes;
  relaxation_->mesh().graph().spread(sinks, length_of, [&](int node, double way) {
    nodes.push_back(node);
    to_added[node] = std::min(to_added[node], way);
    return way < radius;
  });
  return nodes;
}

// A moat can draw flow from any node outside it, so it should hold what lies behind it.
void WitnessFinder::add_dead_ends(std::vector<int>& nodes) const {
  const Spanner& graph = relaxation_->mesh().graph();
  std::vector<char> is_behind(graph.size(), 1);
  for (const int node : nodes) {
    is_behind[node] = 0;
  }
  std::vector<int> before(std::exchange(is_behind[0], 0), 0);
  for (std::size_t next = 0; next < before.size(); ++next) {
    for (const Spanner::Link& link : graph.links(before[next])) {
      if (std::exchange(is_behind[link.node], 0) != 0) {
        before.push_back(link.node);
      }
    }
  }
  if (graph.size() - before.size() < kMostBehind * nodes.size()) {
    for (int node = 0; node < graph.size(); ++node) {
      if (is_behind[node] != 0) {
        nodes.push_back(node);
      }
    }
  }
}

void WitnessFinder::add_witnesses(int count) {
  aim();
  const Mesh& mesh = relaxation_->mesh();
  ++round_;
  std::vector<double> to_added(mesh.graph().size(), INFINITY);
  for (const Cell peak : detours_.peaks()) {
    const double detour = detours_.at(peak) * mesh.floor().scale();
    if (count <= 0 || detour < kLeastDetour * grain_) {
      break;
    }
    // A detour to a new witness nearby may well serve this one too.
    const int node = mesh.node_near(world_->map.lattice().centre(peak));
    if (tried_[peak] > round_ || to_added[node] < detour) {
      continue;
    }
    const double size =
        (kListCostInDetours * (detour + kListMargin * grain_)) / relaxation_->packing().price();
    Witness witness(*world_, mesh.floor(),
                    detours_.grow(peak, 1 + static_cast<std::size_t>(
                                                std::min<double>(size, relaxation_->may_miss()))));
    const std::span<const Cell> cells = witness.cells();
    for (const Cell cell : cells.first(cells.size() / 2)) {
      tried_[cell] = std::max(tried_[cell], round_ + 1);
    }
    std::vector<int> nodes;
    if (gain(witness, detour) >= kLeastGain * grain_) {
      nodes =
          surroundings(witness, kMoatReachInDetours * (detour + kMoatMargin * grain_), to_added);
    }
    if (nodes.empty()) {
      tried_[peak] = round_ + kRoundsOfRest;
      continue;
    }
    add_dead_ends(nodes);
    relaxation_->add(std::move(witness), nodes,
                     1 - kMostDiscount * std::min(1.0, kFullDiscountDetour * grain_ / detour));
    --count;
  }
}

}  // namespace ippkit::watchman
