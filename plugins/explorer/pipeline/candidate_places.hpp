#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit::pipeline {

/// The candidate places: in each block of a coarse grid, the reachable centre nearest its middle.
/// An update costs what the scan changed, whatever the size of the map.
class CandidatePlaces {
 public:
  /// A change of the map bears on the gain of places up to `range_cells` away.
  CandidatePlaces(Blocks blocks, int range_cells) : blocks_(blocks), range_cells_(range_cells) {}

  /// Catches up with `map`, whose centres differ only inside `changed`.
  void update(const DriveMap& map, Point robot, Box changed);
  /// Works out what is reachable from scratch: update() misses a way that has been cut.
  void recheck(const DriveMap& map, Point robot);

  [[nodiscard]] bool is_reachable(Point place) const;
  /// The places that may have gain.
  [[nodiscard]] std::span<const Point> offer();
  /// Withholds the place until the map changes within range of it.
  void suspend(Point place);
  /// Withholds the place for good: the robot has been there, or cannot get there.
  void retire(Point place);

 private:
  struct Block {
    std::optional<Cell> place;
    std::optional<Cell> retired;  // The place last retired.
    int retirements = 0;
    bool wanted = false;
    bool listed = false;
  };

  Block& block_at(Point place);
  Box extend_reach(const DriveMap& map, Point robot, Box changed);
  void choose_place(Cell block);
  void want(Box cells);

  Blocks blocks_;
  int range_cells_;
  CellSet reachable_;
  Grid<Block> grid_;
  std::vector<Cell> listed_;
  std::vector<Cell> pending_;
  std::vector<Point> offered_;
};

}  // namespace ippkit::pipeline
