#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "ippkit/toolbox/blocks.hpp"
#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// A coarse copy of a DriveMap, true or believed, for counting steps in four directions. A node is
/// a block of cells, and stands for the largest connected part of its centres, so that no step
/// crosses a wall however thin.
class StepGrid {
 public:
  /// Nodes are about `step` metres apart.
  explicit StepGrid(double step) : wanted_step_(step) {}

  /// Catches up with `map`, which may have grown and differs only inside `changed`.
  void update(const DriveMap& map, Box changed) {
    const CellSet& centres = map.centres();
    if (links_.box().empty()) {
      blocks_ = Blocks::of_about(wanted_step_, map.lattice());
      links_ = Grid<std::uint8_t>(blocks_.lattice(map.lattice()), blocks_.holding(centres.box()));
      centres_ = kept_ = stale_ = CellSet(map.lattice(), {});
      changed = centres.box();
    }
    links_.grow(blocks_.holding(centres.box()));
    stale_.grow(links_.box());
    centres_.grow(centres.box());
    kept_.grow(centres.box());
    const std::vector<Cell> stale = copy_changes(centres, changed.clipped(centres.box()));
    for (const Cell block : stale) {
      keep_largest_part(blocks_.cells_of(block));
    }
    for (const Cell block : stale) {
      link(block);
      stale_.set(block, false);
    }
  }

  /// Metres.
  [[nodiscard]] double step() const { return links_.lattice().resolution; }
  /// By node: bit i is set if there is a step to kNeighbours[i].
  [[nodiscard]] const Grid<std::uint8_t>& links() const { return links_; }

  /// The node that stands for a place on `map`, as of the last update; nothing if none is near.
  [[nodiscard]] std::optional<Cell> node_at(const DriveMap& map, Point place) const {
    if (const Cell cell = map.lattice().cell_at(place); kept_.contains(cell)) {
      return blocks_.holding(cell);
    }
    std::vector<Cell> entries = map.entries(place);
    std::erase_if(entries, [&](Cell cell) { return !kept_.contains(cell); });
    if (entries.empty()) {
      return std::nullopt;
    }
    const auto away = [&](Cell cell) { return distance(map.lattice().centre(cell), place); };
    return blocks_.holding(*std::ranges::min_element(entries, {}, away));
  }

 private:
  // Returns the blocks that differ.
  std::vector<Cell> copy_changes(const CellSet& centres, Box box) {
    std::vector<Cell> stale;
    for (int y = box.min.y; y < box.max.y; ++y) {
      for (int x = box.min.x; x < box.max.x;) {
        const CellRun rest{y, x, box.max.x};
        const bool is_centre = centres.contains({x, y});
        if (is_centre == centres_.contains({x, y})) {
          x = is_centre ? std::min(centres.next_gap(rest), centres_.next_gap(rest))
                        : std::min(centres.next_member(rest), centres_.next_member(rest));
          continue;
        }
        centres_.set({x, y}, is_centre);
        if (const Cell block = blocks_.holding(Cell{x, y}); !stale_.contains(block)) {
          stale_.set(block, true);
          stale.push_back(block);
        }
      }
    }
    return stale;
  }

  // While the parts are filled, kept_ marks the cells that are done.
  void keep_largest_part(Box block) {
    const auto clear = [&] { for_each_cell_in(block, [&](Cell cell) { kept_.set(cell, false); }); };
    const auto take = [&](Cell cell) {
      if (block.contains(cell) && centres_.contains(cell) && !kept_.contains(cell)) {
        kept_.set(cell, true);
        part_.push_back(cell);
      }
    };
    clear();
    largest_.clear();
    for_each_cell_in(block, [&](Cell seed) {
      part_.clear();
      take(seed);
      for (std::size_t filled = 0; filled < part_.size();) {
        const Cell cell = part_[filled++];
        for (const Cell side : kSides) {
          take(cell + side);
        }
      }
      if (part_.size() > largest_.size()) {
        std::swap(part_, largest_);
      }
    });
    clear();
    for (const Cell cell : largest_) {
      kept_.set(cell, true);
    }
  }

  void link(Cell block) {
    const Box cells = blocks_.cells_of(block);
    for (unsigned side = 0; side < 4; ++side) {
      const Cell step = kNeighbours[side];
      if (!links_.box().contains(block + step)) {
        continue;
      }
      bool is_joined = false;
      const Box beyond = blocks_.cells_of(block + step);
      for_each_cell_in(cells.clipped(beyond.padded(1)), [&](Cell cell) {
        is_joined = is_joined || (kept_.contains(cell) && kept_.contains(cell + step));
      });
      set_bit(links_[block], side, is_joined);
      set_bit(links_[block + step], (side + 2) % 4, is_joined);
    }
  }

  static void set_bit(std::uint8_t& bits, unsigned bit, bool value) {
    bits = static_cast<std::uint8_t>(value ? bits | 1U << bit : bits & ~(1U << bit));
  }

  double wanted_step_;
  Blocks blocks_;
  Grid<std::uint8_t> links_;
  CellSet centres_;  // As of the last update.
  CellSet kept_;     // The centres that nodes stand for.
  CellSet stale_;    // Of blocks. Empty between updates.
  std::vector<Cell> part_;
  std::vector<Cell> largest_;
};

}  // namespace ippkit
