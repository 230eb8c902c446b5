#pragma once

#include <span>
#include <vector>

#include "ippkit/known_world.hpp"
#include "ippkit/toolbox/cells.hpp"

namespace ippkit::watchman {

/// For each target cell, the detour that some path needs in order to see it. The hardest cells make
/// the best witnesses and groups. A poor estimate weakens a bound, but cannot make it wrong.
class DetourMap {
 public:
  /// A place from which the detours are estimated.
  struct Probe {
    Cell cell;
    std::vector<CellRun> view;
  };

  /// Has a probe at a reachable centre in each square of `spacing` cells. Detours are in a unit of
  /// which a cell's side is `cell_length`. `world` must outlive it.
  DetourMap(const KnownWorld& world, int spacing, double cell_length);

  [[nodiscard]] const std::vector<Probe>& probes() const { return probes_; }
  [[nodiscard]] float at(Cell cell) const { return detours_.at(cell); }

  /// Starts on a new path.
  void clear();
  /// Gives each cell of `view` that no view since clear() has held the detour `detour_to(cell)`.
  /// So the views must come cheapest first.
  template <class DetourTo>
  void look(std::span<const CellRun> view, DetourTo detour_to) {
    for (const CellRun run : view) {
      for_each_member(unseen_, run, [&](Cell cell) {
        unseen_.set(cell, false);
        detours_[cell] = static_cast<float>(detour_to(cell));
      });
    }
  }
  /// Averages each target's detour with those of its neighbours.
  void smooth();
  /// These cells are no peaks, and grow() takes them last.
  void leave_out(std::span<const Cell> cells);

  /// The cells that are no easier to see than their neighbours, hardest first.
  [[nodiscard]] std::vector<Cell> peaks() const;
  /// `count` targets around `seed`, or all if there are fewer, hardest first.
  [[nodiscard]] std::vector<Cell> grow(Cell seed, std::size_t count) const;

  /// Of the cells that one probe is first to see, the furthest are the hardest. This share of their
  /// distance from it orders them, and is too small to outweigh much of a detour.
  static constexpr double kDistanceShare = 0.01;

 private:
  const KnownWorld* world_;
  double cell_length_;
  std::vector<Cell> targets_;
  std::vector<Probe> probes_;
  CellSet unseen_;
  Grid<float> detours_;
};

}  // namespace ippkit::watchman
