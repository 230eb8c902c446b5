#pragma once

#include <optional>

#include "../detour_map.hpp"
#include "geodesics.hpp"

namespace ippkit::watchman {

/// Proposes groups that a path is far from seeing. A poor proposal weakens the bound, but cannot
/// make it wrong.
class GroupFinder {
 public:
  struct Proposal {
    std::vector<Cell> cells;
    double gain = 0;  ///< The metres by which it may raise the bound.
  };

  /// Both must outlive the finder.
  GroupFinder(const KnownWorld& world, const Geodesics& geodesics, std::size_t group_size);

  /// Takes the path through `stops` by shortest ways, and cells that proposals should leave out.
  void aim_at(std::span<const Point> stops, const std::vector<Cell>& left_out);
  /// The best of a few groups in different places, when each cell missed costs `price` metres.
  [[nodiscard]] std::optional<Proposal> propose(double price) const;
  /// The group around the hardest of `cells`.
  [[nodiscard]] std::vector<Cell> regrow(std::span<const Cell> cells) const;
  /// What aim_at costs, in the units of Legs::work.
  [[nodiscard]] double work_per_aim() const { return work_per_aim_; }

 private:
  [[nodiscard]] std::vector<int> probe_detours(std::span<const Point> stops) const;

  const KnownWorld* world_;
  const Geodesics* geodesics_;
  std::size_t group_size_;
  DetourMap detours_;  // Metres.
  PreparedPoints probes_;
  double work_per_aim_ = 0;
};

}  // namespace ippkit::watchman
