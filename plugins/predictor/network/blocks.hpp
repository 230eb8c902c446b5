#pragma once

// Work is tracked in square blocks of the model's cells. A Cell names a block here.

#include <span>
#include <vector>

#include "ippkit/toolbox/blocks.hpp"

namespace ippkit::network {

/// A block's side. Windows start at its multiples, so a model's strides always fall alike.
inline constexpr int kBlock = 8;
inline constexpr Blocks kBlocks{kBlock};

/// Sorts row by row, and drops repeats.
void keep_distinct(std::vector<Cell>& cells);

/// The blocks that have one of `cells` within `margin`, which is a multiple of kBlock.
[[nodiscard]] std::vector<Cell> blocks_near(std::span<const Cell> cells, int margin);

struct BlockGroup {
  std::vector<Cell> blocks;
  Box cells;  ///< The smallest box round them.
};

/// Splits blocks into groups of bounded extent, so that running the model on each group's box
/// costs little in all.
[[nodiscard]] std::vector<BlockGroup> grouped(std::vector<Cell> blocks);

}  // namespace ippkit::network
