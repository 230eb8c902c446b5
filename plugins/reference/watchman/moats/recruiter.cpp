#include "recruiter.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ippkit::watchman {

namespace {

constexpr double kLeastDetour = 1.5;  // In grains, as is the next.
constexpr double kLeastGain = 1.5;
constexpr int kRoundsOfRest = 3;  // For a cell that was tried in vain.
constexpr double kMostDiscount = 0.04;

constexpr auto length_of = [](const Spanner::Link& link) { return link.length; };

}  // namespace

Recruiter::Recruiter(const KnownWorld& world, Relaxation& relaxation, double grain)
    : world_(&world),
      relaxation_(&relaxation),
      grain_(grain),
      scout_(world, static_cast<int>(std::ceil(2.5 * grain / relaxation.mesh().floor().scale()))),
      tried_(world.map.lattice(), world.targets.box()) {}

// A fractional walk is spread over many ways, and together they see more than any one. So this
// draws a sink for each witness, and returns the edges of a tree that follows the traffic to them.
std::vector<int> Recruiter::sample_walk() {
  const Spanner& graph = relaxation_->mesh().graph();
  const Packing& packing = relaxation_->packing();
  const auto toll = [&](const Spanner::Link& link) {
    return link.length / (packing.traffic()[link.edge] + 0.1);
  };
  std::vector<double> ways(graph.size(), INFINITY);
  ways[0] = 0;
  graph.spread(ways, toll, [](int /*node*/) { return true; });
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

void Recruiter::aim() {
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
  scout_.aim_at(walk, stops, given_up);
}

// The way that each sink's charge is worth, if the witness had its cells to itself.
std::vector<double> Recruiter::sink_levels(const Witness& witness) const {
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

// Grows a moat outwards from the sinks. A walk that serves the witness crosses it twice, so each
// step adds the traffic that is lacking.
double Recruiter::gain(const Witness& witness, double detour) const {
  const Spanner& graph = relaxation_->mesh().graph();
  const Packing& packing = relaxation_->packing();
  const std::vector<Cell>& cells = witness.cells();
  std::vector<double> paid_up_to(cells.size());
  std::transform_inclusive_scan(
      cells.begin(), cells.end(), paid_up_to.begin(), std::plus{},
      [&](Cell cell) { return paid_[cell]; }, 0.0);

  std::vector<double> ways = sink_levels(witness);
  const double giving_up = std::exchange(ways[0], INFINITY);
  std::vector<char> within(graph.size(), 0);
  double crossings = 0;
  double level = 0;
  double gain = 0;
  graph.spread(ways, length_of, [&](int node) {
    const auto rank = static_cast<std::size_t>(
        std::min(2 * level / packing.price(), static_cast<double>(cells.size() - 1)));
    const double lacking = 2 * (1 - paid_up_to[rank] / static_cast<double>(rank + 1)) - crossings;
    gain += std::max(lacking, 0.0) * std::max(std::min(ways[node], giving_up) - level, 0.0);
    level = ways[node];
    within[node] = 1;
    crossings += packing.ends()[node];
    for (const Spanner::Link& link : graph.links(node)) {
      crossings += (within[link.node] != 0 ? -1.0F : 1.0F) * packing.traffic()[link.edge];
    }
    return node != 0 && level <= detour + 3 * grain_;
  });
  return gain;
}

// The nodes within `radius` of the sinks' levels. Lowers `to_recruits`.
std::vector<int> Recruiter::surroundings(const Witness& witness, double radius,
                                         std::vector<double>& to_recruits) const {
  std::vector<double> ways = sink_levels(witness);
  ways[0] = INFINITY;
  std::vector<int> nodes;
  relaxation_->mesh().graph().spread(ways, length_of, [&](int node) {
    nodes.push_back(node);
    to_recruits[node] = std::min(to_recruits[node], ways[node]);
    return ways[node] < radius;
  });
  return nodes;
}

// A moat can draw flow from any node outside it, so it should hold what lies behind it.
void Recruiter::add_dead_ends(std::vector<int>& nodes) const {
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
  if (graph.size() - before.size() < 3 * nodes.size()) {
    for (int node = 0; node < graph.size(); ++node) {
      if (is_behind[node] != 0) {
        nodes.push_back(node);
      }
    }
  }
}

void Recruiter::recruit(int count) {
  aim();
  const Mesh& mesh = relaxation_->mesh();
  ++round_;
  std::vector<double> to_recruits(mesh.graph().size(), INFINITY);
  for (const Scout::Peak& peak : scout_.peaks()) {
    const double detour = peak.detour * mesh.floor().scale();
    if (count <= 0 || detour < kLeastDetour * grain_) {
      break;
    }
    // A detour to a recruit nearby may well serve this one too.
    const int node = mesh.node_near(world_->map.lattice().centre(peak.cell));
    if (tried_[peak.cell] > round_ || to_recruits[node] < detour) {
      continue;
    }
    // Enough cells that missing them all costs several times the detour.
    const double size = (6 * (detour + 2 * grain_)) / relaxation_->packing().price();
    Witness witness(*world_, mesh.floor(),
                    scout_.grow(peak.cell, 1 + static_cast<std::size_t>(std::min<double>(
                                                   size, relaxation_->may_miss()))));
    const std::span<const Cell> cells = witness.cells();
    for (const Cell cell : cells.first(cells.size() / 2)) {
      tried_[cell] = std::max(tried_[cell], round_ + 1);
    }
    std::vector<int> nodes;
    if (gain(witness, detour) >= kLeastGain * grain_) {
      nodes = surroundings(witness, 3 * (detour + 5 * grain_), to_recruits);
    }
    if (nodes.empty()) {
      tried_[peak.cell] = round_ + kRoundsOfRest;
      continue;
    }
    add_dead_ends(nodes);
    // Small moats ask for a little less flow, so that they keep only what no other can claim.
    relaxation_->add(std::move(witness), nodes,
                     1 - kMostDiscount * std::min(1.0, 10 * grain_ / detour));
    --count;
  }
}

}  // namespace ippkit::watchman
