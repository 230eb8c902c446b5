#pragma once

#include "mesh.hpp"
#include "packing.hpp"

namespace ippkit::watchman {

/// The covering problem, relaxed to a walk on a mesh that serves some witnesses. Any state of it
/// proves a bound. Lengths are in squares of the floor.
class Relaxation {
 public:
  struct Member {
    Witness witness;
    int moat = 0;
    std::vector<float> claims{};   ///< On each cell. Its price is split in proportion to them.
    std::vector<float> charged{};  ///< By rank: its shares of the cells before it.
    Mesh::Sinks sinks{};
    int rounds = 0;
  };
  struct Proof {
    double length = 0;
    std::vector<double> parts;  ///< What each member adds, before the cells that may be missed.
  };

  /// `world` and `floor` must outlive it. `price` is a first guess at what a missed cell is worth.
  Relaxation(const KnownWorld& world, const Floor& floor, int tile_side, double price);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const Packing& packing() const { return packing_; }
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  [[nodiscard]] int may_miss() const { return may_miss_; }
  /// For each of a member's cells, the share of the fractional walk that ranks it as missed.
  [[nodiscard]] std::vector<float> shares_missed(const Member& member) const;

  /// `nodes` and `demand` are as for Packing::add_moat. Call `solve` next.
  void add(Witness witness, std::span<const int> nodes, double demand);
  /// Drops the members that add less than `least`.
  void drop_idle(double least);
  /// Adds up to `count` tiles where their size costs the bound most, and at least `least`.
  void refine(int count, double least);
  void solve(int steps, double pace);

  [[nodiscard]] Proof prove() const;

 private:
  void shift_claims();
  void charge_cells();

  const KnownWorld* world_;
  int may_miss_;
  Mesh mesh_;
  Packing packing_;
  std::vector<Member> members_;
};

}  // namespace ippkit::watchman
