// A Lagrangian relaxation of "at most m cells are missed". Each cell's price is split among the
// witnesses that list it, so that no cell is paid for twice, and any split proves
//
//     length >= the certificate's cost - price * m - the start's shift.
//
// Between two packings, the split moves towards the witness that misses the cell most.

#include "relaxation.hpp"

#include <algorithm>
#include <numeric>

namespace ippkit::watchman {
namespace {

// The first moat belongs to no witness. It is served at the start, and so pays for the way from
// there to the walk's end.
constexpr int kEndMoat = 0;
constexpr std::array<Sink, 1> kAtStart{};
// A witness's first claim on a cell is 1 / (rank + this)^2. A smaller offset gives the cell more
// wholly to the witness that lists it earliest.
constexpr double kClaimOffset = 5;
// How strongly a claim follows who misses the cell. More finds the best split in fewer rounds, and
// overshoots it further.
constexpr float kClaimGain = 4;
// The rounds that a new witness has to prove its worth. More drop fewer good ones, and carry idle
// ones for longer.
constexpr int kTrialRounds = 2;

float side_of(Box box) { return static_cast<float>(std::max(box.width(), box.height())); }

}  // namespace

Relaxation::Relaxation(const KnownWorld& world, const Floor& floor, int tile_side, double price)
    : world_(&world),
      may_miss_(static_cast<int>(world.targets.count() -
                                 cells_needed(world.targets.count(), world.coverage))),
      mesh_(floor, world.start, tile_side),
      packing_(mesh_.graph(), may_miss_, price) {
  std::vector<int> all(mesh_.graph().size());
  std::iota(all.begin(), all.end(), 0);
  packing_.set_sinks(packing_.add_moat(all, 1), {kAtStart.begin(), kAtStart.end()});
}

std::vector<float> Relaxation::shares_missed(const Member& member) const {
  std::vector<float> shares(member.witness.cells().size());
  const auto visits = packing_.visits(member.moat);
  for (std::size_t i = 0; i < visits.size(); ++i) {
    if (const int rank = member.sinks.entries[i].rank; rank > 0) {
      shares[rank - 1] += visits[i];
    }
  }
  std::partial_sum(shares.rbegin(), shares.rend(), shares.rbegin());
  return shares;
}

void Relaxation::add(Witness witness, std::span<const int> nodes, double demand) {
  std::vector<float> claims(witness.cells().size());
  for (std::size_t rank = 0; rank < claims.size(); ++rank) {
    claims[rank] = static_cast<float>(1 / ((rank + kClaimOffset) * (rank + kClaimOffset)));
  }
  members_.push_back({std::move(witness), packing_.add_moat(nodes, demand), std::move(claims)});
}

void Relaxation::drop_idle(double least) {
  std::erase_if(members_, [&](const Member& member) {
    // Splitting the tiles that it uses may still raise its worth.
    double promise = 0;
    const auto visits = packing_.visits(member.moat);
    for (std::size_t i = 0; i < visits.size(); ++i) {
      const int tile = member.sinks.entries[i].tile;
      promise += tile < 0 ? 0 : visits[i] * (side_of(mesh_.tiling().box(tile)) - 1);
    }
    const bool is_idle =
        member.rounds >= kTrialRounds && packing_.worth(member.moat) + promise / 2 < least;
    if (is_idle) {
      packing_.remove_moat(member.moat);
    }
    return is_idle;
  });
}

// A tile in use costs its rebate, and the rise of the moat across it.
void Relaxation::refine(int count, double least) {
  // As between square tiles.
  constexpr float kRebatePerSide = 0.25F;
  std::vector<float> losses(mesh_.tiling().size());
  for (const Member& member : members_) {
    const auto visits = packing_.visits(member.moat);
    for (std::size_t i = 0; i < visits.size(); ++i) {
      const int tile = member.sinks.entries[i].tile;
      if (tile < 0 || visits[i] == 0) {
        continue;
      }
      const int node = member.sinks.sinks[i].node;
      float slope = 0;
      for (const Spanner::Link& link : mesh_.graph().links(node)) {
        const float rise =
            packing_.height(member.moat, node) - packing_.height(member.moat, link.node);
        slope = std::clamp(rise / link.length, slope, 1.0F);
      }
      losses[tile] += visits[i] * side_of(mesh_.tiling().box(tile)) * (kRebatePerSide + slope);
    }
  }
  std::vector<int> tiles;
  for (int tile = 0; tile < std::ssize(losses); ++tile) {
    if (losses[tile] >= least) {
      tiles.push_back(tile);
    }
  }
  std::ranges::stable_sort(tiles, std::greater{}, [&](int tile) { return losses[tile]; });
  mesh_.split(tiles, count);
  packing_.follow_graph();
}

// A cell's price is worth most to the witness that misses it most often.
void Relaxation::shift_claims() {
  Grid<float> paid(world_->map.lattice(), world_->targets.box());
  std::vector<std::vector<float>> missed;
  for (const Member& member : members_) {
    const std::vector<float>& shares = missed.emplace_back(shares_missed(member));
    for (std::size_t rank = 0; rank + 1 < member.charged.size(); ++rank) {
      paid[member.witness.cells()[rank]] +=
          shares[rank] * (member.charged[rank + 1] - member.charged[rank]);
    }
  }
  for (std::size_t i = 0; i < members_.size(); ++i) {
    Member& member = members_[i];
    for (std::size_t rank = 0; rank + 1 < member.charged.size(); ++rank) {
      const float lead = missed[i][rank] - paid[member.witness.cells()[rank]];
      const float factor = 1 + kClaimGain * std::abs(lead);
      member.claims[rank] =
          std::clamp(member.claims[rank] * (lead > 0 ? factor : 1 / factor), 1e-20F, 1e20F);
    }
  }
}

void Relaxation::charge_cells() {
  Grid<double> claimed(world_->map.lattice(), world_->targets.box());
  for (const Member& member : members_) {
    for (std::size_t rank = 0; rank < member.claims.size(); ++rank) {
      claimed[member.witness.cells()[rank]] += member.claims[rank];
    }
  }
  for (Member& member : members_) {
    member.charged.assign(1, 0);
    double sum = 0;
    for (std::size_t rank = 0; rank < member.claims.size(); ++rank) {
      sum += member.claims[rank] / claimed[member.witness.cells()[rank]];
      member.charged.push_back(static_cast<float>(sum));
    }
  }
}

void Relaxation::solve(int steps, double pace) {
  shift_claims();
  charge_cells();
  for (Member& member : members_) {
    member.sinks = mesh_.sinks(member.witness, member.charged, may_miss_, packing_.price());
    packing_.set_sinks(member.moat, member.sinks.sinks);
    ++member.rounds;
  }
  packing_.step(steps, pace);
}

Relaxation::Proof Relaxation::prove() const {
  const double price = packing_.price();
  std::vector<Moat> moats{{{kAtStart.begin(), kAtStart.end()}, packing_.heights(kEndMoat)}};
  for (const Member& member : members_) {
    moats.push_back({mesh_.sinks(member.witness, member.charged, may_miss_, price).sinks,
                     packing_.heights(member.moat)});
  }
  const Certificate certificate = certify(mesh_.graph(), moats, price);
  // Far more than floats round by, or than the scorer lets a path cut into a wall.
  const double rounding = 1e-4 * (std::abs(certificate.cost) + price * may_miss_ + 1);
  return {certificate.cost - price * may_miss_ - mesh_.start_shift() - rounding,
          {certificate.parts.begin() + 1, certificate.parts.end()}};
}

}  // namespace ippkit::watchman
