#pragma once

#include <cstdint>
#include <span>

#include "ippkit/occupancy.hpp"

namespace ippkit::network {

/// How many steps past a frontier the prediction reaches.
inline constexpr int kDepth = 25;
/// How many cells of context the model gets on each side of those that it answers for.
inline constexpr int kMargin = 32;
/// Free, occupied, frontier and nearness: see docs/methods/predictor-training.md.
inline constexpr int kChannels = 4;

/// A box of the model's map, with each unknown cell's depth: its steps from a free cell, through
/// unknown ones. Depths are right from kDepth cells inside the box.
class Patch {
 public:
  Patch(const Grid<Occupancy>& states, Box box);

  /// Whether any of the cells has a depth of at most kDepth.
  [[nodiscard]] bool any_near_frontier(Box cells) const;
  /// `values` in `cells`, with 0 where a cell has no such depth.
  [[nodiscard]] Grid<float> masked(const Grid<float>& values, Box cells) const;
  /// The model's input for `window`: channel by channel, and row by row from the bottom.
  void write_channels(Box window, std::span<float> input) const;

 private:
  void find_depths();

  Grid<std::uint8_t> codes_;  ///< A depth, or one of the other codes in patch.cpp.
};

}  // namespace ippkit::network
