#include "patch.hpp"

#include <array>

#include "ippkit/toolbox/blocks.hpp"

namespace ippkit::network {
namespace {

constexpr std::uint8_t kFree = 0;
constexpr std::uint8_t kDeep = kDepth + 1;
constexpr std::uint8_t kOccupied = kDepth + 2;

bool is_depth(std::uint8_t code) { return code != kFree && code < kDeep; }

std::uint8_t code_of(Occupancy state) {
  if (state == Occupancy::unknown) {
    return kDeep;
  }
  return state == Occupancy::free ? kFree : kOccupied;
}

constexpr auto kChannelValues = [] {
  std::array<std::array<float, kOccupied + 1>, kChannels> values{};
  values[0][kFree] = 1;
  values[1][kOccupied] = 1;
  values[2][1] = 1;
  for (int depth = 1; depth <= kDepth; ++depth) {
    values[3][depth] = static_cast<float>(kDepth + 1 - depth) / kDepth;
  }
  return values;
}();

}  // namespace

// A rim of wall keeps the search inside the box.
Patch::Patch(const Grid<Occupancy>& states, Box box) : codes_({}, box.padded(1), kOccupied) {
  for (int y = box.min.y; y < box.max.y; ++y) {
    std::fill_n(&codes_[{box.min.x, y}], box.width(), kDeep);
  }
  if (const Box known = box.clipped(states.box()); !known.empty()) {
    for (int y = known.min.y; y < known.max.y; ++y) {
      const Occupancy* row = &states[{known.min.x, y}];
      std::transform(row, row + known.width(), &codes_[{known.min.x, y}], code_of);
    }
  }
  find_depths();
}

// Breadth first. Every second step may be diagonal, round an unknown side, so the reach is an
// octagon and never passes between two wall cells that touch at a corner.
void Patch::find_depths() {
  const int up = codes_.box().width();
  std::uint8_t* const codes = &codes_[codes_.box().min];
  const int end = static_cast<int>(codes_.box().area()) - up;
  std::vector<int> layer;
  for (int i = up; i < end; ++i) {
    if (codes[i] == kDeep && (codes[i - 1] == kFree || codes[i + 1] == kFree ||
                              codes[i - up] == kFree || codes[i + up] == kFree)) {
      codes[i] = 1;
      layer.push_back(i);
    }
  }
  std::vector<int> next;
  for (std::uint8_t depth = 2; depth <= kDepth; ++depth) {
    const auto reach = [&](int i) {
      if (codes[i] == kDeep) {
        codes[i] = depth;
        next.push_back(i);
      }
    };
    for (const int i : layer) {
      for (const auto& [ahead, aside] : {std::pair{1, up}, {-1, up}, {up, 1}, {-up, 1}}) {
        reach(i + ahead);
        if (depth % 2 == 0 && codes[i + ahead] == depth) {
          reach(i + ahead + aside);
          reach(i + ahead - aside);
        }
      }
    }
    layer.swap(next);
    next.clear();
  }
}

bool Patch::any_near_frontier(Box cells) const {
  for (int y = cells.min.y; y < cells.max.y; ++y) {
    const std::uint8_t* row = &codes_[{cells.min.x, y}];
    if (std::any_of(row, row + cells.width(), is_depth)) {
      return true;
    }
  }
  return false;
}

Grid<float> Patch::masked(const Grid<float>& values, Box cells) const {
  Grid<float> result({}, cells);
  for_each_cell_in(cells,
                   [&](Cell cell) { result[cell] = is_depth(codes_[cell]) ? values[cell] : 0; });
  return result;
}

void Patch::write_channels(Box window, std::span<float> input) const {
  auto next = input.begin();
  for (const auto& values : kChannelValues) {
    for (int y = window.min.y; y < window.max.y; ++y) {
      const std::uint8_t* row = &codes_[{window.min.x, y}];
      next = std::transform(row, row + window.width(), next,
                            [&](std::uint8_t code) { return values[code]; });
    }
  }
}

}  // namespace ippkit::network
