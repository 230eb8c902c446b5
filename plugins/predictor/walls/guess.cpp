#include "guess.hpp"

#include <algorithm>
#include <utility>

#include "cells.hpp"
#include "walls.hpp"

namespace ippkit::walls {
namespace {

// The least that a cell along a passage adds to the depth.
constexpr double kLeastDeepening = 0.4;

// Spreads into the unknown a layer at a time.
class Flood {
 public:
  // `barred` are the sets whose cells it does not enter.
  Flood(const CellSet& open, std::initializer_list<const CellSet*> barred, Box window)
      : guess_{CellSet(open.lattice(), window), {}},
        vacant_(open.lattice(), window),
        waiting_(open.lattice(), window),
        depths_({}, window) {
    for_each_run(open, window, [&](CellRun run) { guess_.open.insert(run); });
    for (int y = window.min.y; y < window.max.y; ++y) {
      vacant_.insert({y, window.min.x, window.max.x});
    }
    for (const CellSet* cells : barred) {
      for_each_run(*cells, window, [&](CellRun run) { vacant_.erase(run); });
    }
  }

  [[nodiscard]] bool is_vacant(Cell cell) const { return vacant_.contains(cell); }

  void enter(Cell cell, float depth) {
    if (vacant_.contains(cell)) {
      vacant_.set(cell, false);
      guess_.open.set(cell, true);
      guess_.prospects.push_back({cell, depth});
      depths_[cell] = depth;
    }
  }

  Guess finish(const GuessRules& rules) {
    // Diagonal steps in every other layer keep the fronts nearly round.
    bool takes_corners = false;
    for (std::size_t first = 0; first < guess_.prospects.size(); takes_corners = !takes_corners) {
      const std::size_t end = guess_.prospects.size();
      for (std::size_t i = first; i < end; ++i) {
        waiting_.set(guess_.prospects[i].cell, true);
      }
      for (; first < end; ++first) {
        gather(guess_.prospects[first].cell, kNeighbours);
        if (!front_.empty()) {
          advance_front(rules, takes_corners);
        }
      }
    }
    mark_open_ends();
    return std::move(guess_);
  }

 private:
  // A prospect is in no pocket if it is joined to one at which the guess just ran out.
  void mark_open_ends() {
    const Box window = guess_.open.box();
    for (const Prospect& prospect : guess_.prospects) {
      waiting_.set(prospect.cell, true);
    }
    for (const Prospect& prospect : guess_.prospects) {
      if (waiting_.contains(prospect.cell) && std::ranges::any_of(kSides, [&](Cell side) {
            return vacant_.contains(prospect.cell + side) || !window.contains(prospect.cell + side);
          })) {
        gather(prospect.cell, kSides);
      }
    }
    for (Prospect& prospect : guess_.prospects) {
      prospect.is_in_pocket = waiting_.contains(prospect.cell);
    }
  }

  // The waiting cells that are joined to `seed`.
  void gather(Cell seed, std::span<const Cell> steps) {
    front_.clear();
    const auto take = [&](Cell cell) {
      if (waiting_.contains(cell)) {
        waiting_.set(cell, false);
        front_.push_back(cell);
      }
    };
    take(seed);
    for (std::size_t taken = 0; taken < front_.size();) {
      const Cell cell = front_[taken++];
      for (const Cell step : steps) {
        take(cell + step);
      }
    }
  }

  void advance_front(const GuessRules& rules, bool takes_corners) {
    const double width = static_cast<double>(front_.size()) / rules.room_width;
    double deepening = std::clamp(width, kLeastDeepening, 1.0);
    if (depths_[front_[0]] == 0 && static_cast<double>(front_.size()) < rules.door_width) {
      deepening += rules.depth * (1 - static_cast<double>(front_.size()) / rules.door_width);
    }
    for (const Cell cell : front_) {
      const auto depth = static_cast<float>(depths_[cell] + deepening);
      if (depth >= rules.depth) {
        continue;
      }
      for (const Cell side : kSides) {
        enter(cell + side, depth);
      }
      for (const Cell step : kCorners.first(takes_corners ? 4 : 0)) {
        if (vacant_.contains(cell + step) && guess_.open.contains({cell.x + step.x, cell.y}) &&
            guess_.open.contains({cell.x, cell.y + step.y})) {
          enter(cell + step, depth);
        }
      }
    }
  }

  Guess guess_;
  CellSet vacant_;
  CellSet waiting_;  // The cells of this layer that are in no front yet.
  Grid<float> depths_;
  std::vector<Cell> front_;
};

// Whether the cell lies in a gap of at most `width` cells that a step along `out` goes through.
bool is_in_crack(const CellSet& occupied, Cell cell, Cell out, int width) {
  int gap = 1;
  for (const Cell across : {Cell{out.y, out.x}, Cell{-out.y, -out.x}}) {
    for (Cell next = cell + across; gap <= width && !occupied.contains(next);
         next = next + across) {
      ++gap;
    }
  }
  return gap <= width;
}

}  // namespace

int GuessRules::reach() const { return static_cast<int>(depth / kLeastDeepening) + 2; }

Guess guess_map(const KnownSpace& known, const CellSet& occupied, Box window,
                const GuessRules& rules) {
  const CellSet walls = guess_walls(known, occupied, window, rules.reach(), rules.is_exact);
  Flood flood(known.open(), {&known.open(), &occupied, &walls}, window);
  for_each_cell(known.frontier(), window, [&](Cell cell) {
    for (const Cell side : kSides) {
      if (flood.is_vacant(cell + side) && !is_in_crack(occupied, cell, side, rules.crack_width) &&
          !is_in_crack(occupied, cell + side, side, rules.crack_width)) {
        flood.enter(cell + side, 0);
      }
    }
  });
  return flood.finish(rules);
}

}  // namespace ippkit::walls
