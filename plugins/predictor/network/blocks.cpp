// A pass of the model costs its box's area, a margin and a set-up. One box round all blocks wastes
// area, and a box for each wastes margins. So the set is cut in two, along a row or a column, for
// as long as the best cut lowers the cost.

#include "blocks.hpp"

#include <algorithm>

namespace ippkit::network {
namespace {

// Bounds the memory of one pass.
constexpr int kLongestSide = 32 * kBlock;

// The time of a pass, in units of one more cell; fitted to the shipped model.
long cost_of(Box cells) {
  constexpr long kOverlap = 36;
  constexpr long kSetUp = 1500;
  return (cells.width() + kOverlap) * (cells.height() + kOverlap) + kSetUp;
}

// The blocks whose coordinate on `axis` is below `at` go to one side.
struct Cut {
  int Cell::*axis = nullptr;
  int at = 0;
};

// The cut that saves most, or one without an axis if none saves anything.
Cut best_cut(std::vector<Cell>& blocks, Box cells) {
  if (std::max(cells.width(), cells.height()) > kLongestSide) {
    const auto axis = cells.width() > cells.height() ? &Cell::x : &Cell::y;
    return {axis, (cells.min.*axis + cells.max.*axis) / (2 * kBlock)};
  }
  Cut best;
  long least = cost_of(cells);
  for (const auto axis : {&Cell::x, &Cell::y}) {
    std::ranges::sort(blocks, {}, axis);
    std::vector<Box> from(blocks.size() + 1);
    for (std::size_t i = blocks.size(); i-- > 0;) {
      from[i] = from[i + 1].joined(kBlocks.cells_of(blocks[i]));
    }
    Box before;
    for (std::size_t i = 1; i < blocks.size(); ++i) {
      before = before.joined(kBlocks.cells_of(blocks[i - 1]));
      const long cost = cost_of(before) + cost_of(from[i]);
      if (blocks[i].*axis != blocks[i - 1].*axis && cost < least) {
        least = cost;
        best = {axis, blocks[i].*axis};
      }
    }
  }
  return best;
}

void add_groups(std::vector<Cell> blocks, std::vector<BlockGroup>& groups) {
  Box cells;
  for (const Cell block : blocks) {
    cells = cells.joined(kBlocks.cells_of(block));
  }
  const Cut cut = best_cut(blocks, cells);
  if (cut.axis == nullptr) {
    groups.push_back({std::move(blocks), cells});
    return;
  }
  const auto upper =
      std::ranges::partition(blocks, [&](Cell block) { return block.*cut.axis < cut.at; });
  add_groups({blocks.begin(), upper.begin()}, groups);
  add_groups({upper.begin(), upper.end()}, groups);
}

}  // namespace

void keep_distinct(std::vector<Cell>& cells) {
  std::ranges::sort(cells, {}, [](Cell cell) { return std::pair(cell.y, cell.x); });
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
}

std::vector<Cell> blocks_near(std::span<const Cell> cells, int margin) {
  std::vector<Cell> blocks;
  for (const Cell cell : cells) {
    blocks.push_back(kBlocks.holding(cell));
  }
  keep_distinct(blocks);
  for (const auto axis : {&Cell::x, &Cell::y}) {
    std::vector<Cell> wider;
    for (const Cell block : blocks) {
      for (int offset = -margin / kBlock; offset <= margin / kBlock; ++offset) {
        wider.emplace_back(block).*axis += offset;
      }
    }
    keep_distinct(wider);
    blocks = std::move(wider);
  }
  return blocks;
}

std::vector<BlockGroup> grouped(std::vector<Cell> blocks) {
  std::vector<BlockGroup> groups;
  if (!blocks.empty()) {
    add_groups(std::move(blocks), groups);
  }
  return groups;
}

}  // namespace ippkit::network
