// A walk that must come near many witnesses has to cross a moat around each. Rounds of three steps
// raise the bound: add witnesses that the fractional walk neglects, split the tiles at which it
// serves them, and pack the moats again. docs/methods/lower-bound.md has the proof.

#include "moat_bound.hpp"

#include <algorithm>
#include <array>

#include "../floor_cells.hpp"
#include "witness_finder.hpp"

namespace ippkit::watchman {
namespace {

// These limit time and memory on large maps, at the cost of a lower bound there.
constexpr std::size_t kMostMeshCorners = 20000;
constexpr double kMostSquares = 2.5e6;
constexpr int kMostNodes = 60000;
constexpr int kMostWitnesses = 4000;
// The rounds of the first pass. Only the early ones add witnesses, so that the last have time to
// settle. The first few split no tiles, since a round is quicker on a coarse mesh. A later pass
// skips the first rounds, and so has few that add.
constexpr int kRounds = 16;
constexpr int kAddingRounds = 10;
constexpr int kCoarseRounds = 3;
constexpr int kLaterAddingRounds = 4;
// The tiles that a round adds, for each witness and besides. More refine the mesh in fewer rounds,
// but spend nodes where the walk may not stay.
constexpr int kTilesPerWitness = 3;
constexpr int kSpareTiles = 30;
// Steps of the packing in a round, and at each of the two slow paces that end a pass. More come
// nearer to the best heights, and take time in proportion.
constexpr int kStepsPerRound = 72;
constexpr int kSettlingSteps = 96;

// In grains: the side of the first tiles, the least worth that keeps a witness, and the least loss
// for which a tile is split. Smaller ones raise the bound a little, for more nodes and moats.
constexpr double kFirstTileSide = 12;
constexpr double kLeastWorth = 0.4;
constexpr double kLeastLoss = 0.1;
// The packing's pace in the rounds and at the end of a pass, in grains. A high pace moves the
// heights faster, and a low one lets them settle.
constexpr double kRoundPace = 60;
constexpr std::array<double, 2> kSettlingPaces{20, 4};
// Heights must first grow to the size of the map, so the pace starts higher by this share of the
// known route. That part falls by this factor each round: a slower fall leaves less time to settle.
constexpr double kEarlyPaceShare = 0.1;
constexpr double kEarlyPaceFall = 0.6;
// At the first price, missing the whole allowance costs this share of the known route. The packing
// moves the price from there, within limits.
constexpr double kFirstPriceShare = 0.1;
// The picture of the walk leaves out edges with less traffic.
constexpr double kLeastDrawnTraffic = 0.03;

// The grain: the unit of the tuned lengths, in cells. It is small beside the range and the map, and
// 1 on a typical floor. A finer one raises the bound, for more tiles and witnesses.
double grain_of(const KnownWorld& world) {
  constexpr double kGrainsPerRange = 20;
  constexpr double kMostGrainsPerRange = 50;  // Once a grain is a cell or more.
  constexpr double kGrainsAcrossMap = 100;
  constexpr double kFinestGrain = 0.25;
  const double sight = world.range / world.map.lattice().resolution;
  const double breadth = std::sqrt(static_cast<double>(world.targets.count()));
  const double by_range =
      std::min(sight / kGrainsPerRange, std::max(1.0, sight / kMostGrainsPerRange));
  return std::max(std::min(by_range, breadth / kGrainsAcrossMap), kFinestGrain);
}

// Squares of about half a grain, or larger ones if there would be too many.
Floor floor_for(const KnownWorld& world, double grain) {
  const CellSet cells = floor_cells(world);
  for (auto halvings = static_cast<int>(std::lround(1 - std::log2(grain)));; --halvings) {
    if (std::ldexp(static_cast<double>(cells.count()), 2 * halvings) <= kMostSquares) {
      if (Floor floor(cells, halvings);
          convex_corners(floor.squares()).size() <= kMostMeshCorners) {
        return floor;
      }
    }
  }
}

void paint(const KnownWorld& world, const Relaxation& relaxation, MoatBound& bound) {
  const Mesh& mesh = relaxation.mesh();
  const Packing& packing = relaxation.packing();
  const Lattice& lattice = world.map.lattice();
  bound.witnesses = bound.moats = bound.walk = Grid<float>(lattice, world.targets.box().padded(1));
  bound.heads.clear();
  std::vector<float> heights(mesh.graph().size());
  for (const Relaxation::Member& member : relaxation.members()) {
    const std::vector<Cell>& cells = member.witness.cells();
    bound.heads.push_back(lattice.centre(cells.front()));
    const std::vector<float> missed = relaxation.shares_missed(member);
    for (std::size_t rank = 0; rank < cells.size(); ++rank) {
      bound.witnesses[cells[rank]] = std::max(bound.witnesses[cells[rank]], 1 + missed[rank]);
    }
    for (const auto& [node, height] : packing.heights(member.moat)) {
      heights[node] += height * static_cast<float>(mesh.floor().lattice().resolution);
    }
  }
  for (const Cell cell : world.targets.cells()) {
    const int node = mesh.node_near(lattice.centre(cell));
    bound.moats[cell] = std::max(std::round(heights[node] - heights[0]), 0.0F);
  }
  const auto edges = mesh.graph().edges();
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Point from = mesh.metres(edges[i].from);
    const Point along = mesh.metres(edges[i].to) - from;
    const int pieces = static_cast<int>(std::ceil(norm(along) / lattice.resolution));
    for (int piece = 0; piece < pieces && packing.traffic()[i] > kLeastDrawnTraffic; ++piece) {
      const Cell cell = lattice.cell_at(from + along * (piece + 0.5) / pieces);
      if (bound.walk.box().contains(cell)) {
        bound.walk[cell] = std::min(bound.walk[cell] + packing.traffic()[i], 2.0F);
      }
    }
  }
}

}  // namespace

void MoatBound::draw(Trace& trace) const {
  if (length > 0) {
    trace.grid("bound-moats", moats);
    trace.grid("bound-witnesses", witnesses);
    trace.grid("bound-walk", walk);
    trace.points("bound-parts", heads, parts);
  }
}

MoatBound moat_bound(const KnownWorld& world, double known_length, int passes) {
  MoatBound bound;
  if (known_length <= 0 || world.reachable.count() < 2) {
    return bound;
  }
  const Floor floor = floor_for(world, grain_of(world));
  const double metres = floor.lattice().resolution;
  const double grain = std::max(grain_of(world) * floor.scale(), 1.0);
  const double may_miss = static_cast<double>(world.targets.count()) * (1 - world.coverage);
  const double known = known_length / metres;
  Relaxation relaxation(world, floor, static_cast<int>(kFirstTileSide * grain),
                        kFirstPriceShare * known / (may_miss + 1));
  WitnessFinder finder(world, relaxation, grain);

  double early_pace = kEarlyPaceShare * known;
  for (int pass = 0; pass < passes; ++pass) {
    for (int round = pass == 0 ? 0 : kAddingRounds - kLaterAddingRounds; round < kRounds; ++round) {
      relaxation.drop_idle(kLeastWorth * grain);
      const auto members = static_cast<int>(relaxation.members().size());
      if (round < kAddingRounds) {
        finder.add_witnesses(kMostWitnesses - members);
      }
      if (round >= kCoarseRounds) {
        const int room = kMostNodes - relaxation.mesh().graph().size();
        relaxation.refine(std::min(kTilesPerWitness * members + kSpareTiles, room),
                          kLeastLoss * grain);
      }
      relaxation.solve(kStepsPerRound, kRoundPace * grain + early_pace);
      early_pace *= kEarlyPaceFall;
    }
    for (const double pace : kSettlingPaces) {
      relaxation.solve(kSettlingSteps, pace * grain);
    }
    const Relaxation::Proof proof = relaxation.prove();
    if (const double length = proof.length * metres; length > bound.length) {
      bound.length = length;
      bound.parts = proof.parts;
      for (double& part : bound.parts) {
        part *= metres;
      }
      paint(world, relaxation, bound);
    }
    if (pass == 0) {
      bound.first_length = bound.length;
      bound.first_witnesses = relaxation.members().size();
    }
  }
  return bound;
}

}  // namespace ippkit::watchman
