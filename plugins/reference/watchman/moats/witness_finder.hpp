#pragma once

#include "../detour_map.hpp"
#include "ippkit/random.hpp"
#include "relaxation.hpp"

namespace ippkit::watchman {

/// Adds witnesses that a relaxation's fractional walk neither sees nor pays for. Any choice gives a
/// sound bound.
class WitnessFinder {
 public:
  /// Both must outlive it. `grain` is the unit of the tuned lengths, in squares of the floor.
  WitnessFinder(const KnownWorld& world, Relaxation& relaxation, double grain);

  /// Adds at most `count`.
  void add_witnesses(int count);

 private:
  [[nodiscard]] std::vector<int> sample_walk();
  void estimate_detours(std::span<const Point> walk, std::span<const Point> stops);
  void aim();
  [[nodiscard]] std::vector<double> sink_levels(const Witness& witness) const;
  [[nodiscard]] double gain(const Witness& witness, double detour) const;
  [[nodiscard]] std::vector<int> surroundings(const Witness& witness, double radius,
                                              std::vector<double>& to_added) const;
  void add_dead_ends(std::vector<int>& nodes) const;

  const KnownWorld* world_;
  Relaxation* relaxation_;
  double grain_;
  DetourMap detours_;  // In cells.
  Grid<float> paid_;   // The share of each cell's price that the walk pays.
  int round_ = 0;
  Grid<int> tried_;  // The round from which each cell may head a witness again.
  Random random_;
};

}  // namespace ippkit::watchman
