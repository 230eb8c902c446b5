#pragma once

#include <span>

#include "ippkit/known_world.hpp"

namespace ippkit::watchman {

/// Finds the cells that a walk is furthest from seeing. A poor find weakens the bound, but cannot
/// make it wrong.
class Scout {
 public:
  struct Peak {
    Cell cell;
    double detour = 0;  ///< In cells.
  };

  /// It looks from a reachable centre in each square of `spacing` cells. `world` must outlive it.
  Scout(const KnownWorld& world, int spacing);

  /// Takes points along the walk and those of them at which it stops to look, in metres, and cells
  /// that it pays for missing.
  void aim_at(std::span<const Point> walk, std::span<const Point> stops,
              std::span<const Cell> paid);
  /// The cells that are harder to see than their neighbours, hardest first.
  [[nodiscard]] std::vector<Peak> peaks() const;
  /// `count` targets around `seed`, or all if there are fewer, hardest first.
  [[nodiscard]] std::vector<Cell> grow(Cell seed, std::size_t count) const;

 private:
  struct Probe {
    Cell cell;
    std::vector<CellRun> view;
  };

  [[nodiscard]] Grid<float> ways_from(std::span<const Point> walk) const;
  void smooth();

  const KnownWorld* world_;
  std::vector<Cell> targets_;
  std::vector<Probe> probes_;
  Grid<float> detours_;
};

}  // namespace ippkit::watchman
