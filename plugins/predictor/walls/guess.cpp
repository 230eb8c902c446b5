// A breadth-first flood from the frontiers into the unknown, which the guessed walls bound. Each
// cell notes its depth and the width of the frontier that it came from, which together set its
// probability.

#include "guess.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "ippkit/toolbox/cells.hpp"
#include "wall_lines.hpp"

namespace ippkit::walls {
namespace {

// Spreads into the unknown a layer at a time.
class Flood {
 public:
  // `closed` are the sets whose cells it does not enter.
  Flood(const CellSet& open, std::initializer_list<const CellSet*> closed, Box window)
      : open_(open.lattice(), window),
        vacant_(open.lattice(), window),
        waiting_(open.lattice(), window),
        indices_({}, window) {
    for_each_run(open, window, [&](CellRun run) { open_.insert(run); });
    for (int y = window.min.y; y < window.max.y; ++y) {
      vacant_.insert({y, window.min.x, window.max.x});
    }
    for (const CellSet* cells : closed) {
      for_each_run(*cells, window, [&](CellRun run) { vacant_.erase(run); });
    }
  }

  [[nodiscard]] bool is_vacant(Cell cell) const { return vacant_.contains(cell); }

  void enter(Cell cell, GuessedCell guess) {
    if (vacant_.contains(cell)) {
      vacant_.set(cell, false);
      open_.set(cell, true);
      indices_[cell] = static_cast<std::uint32_t>(guesses_.size());
      guess.cell = cell;
      guesses_.push_back(guess);
    }
  }

  std::vector<GuessedCell> finish(const GuessRules& rules) {
    // Diagonal steps in every other layer keep the fronts nearly round.
    bool takes_corners = false;
    for (std::size_t first = 0; first < guesses_.size(); takes_corners = !takes_corners) {
      const std::size_t end = guesses_.size();
      for (std::size_t i = first; i < end; ++i) {
        waiting_.set(guesses_[i].cell, true);
      }
      for (; first < end; ++first) {
        gather(guesses_[first].cell, kNeighbours);
        if (!front_.empty()) {
          advance_front(rules, takes_corners);
        }
      }
    }
    mark_open_ends();
    return std::move(guesses_);
  }

 private:
  // A guessed cell is in no pocket if it is joined to one at which the guess just ran out.
  void mark_open_ends() {
    const Box window = open_.box();
    for (const GuessedCell& guess : guesses_) {
      waiting_.set(guess.cell, true);
    }
    for (const GuessedCell& guess : guesses_) {
      if (waiting_.contains(guess.cell) && std::ranges::any_of(kSides, [&](Cell side) {
            return vacant_.contains(guess.cell + side) || !window.contains(guess.cell + side);
          })) {
        gather(guess.cell, kSides);
      }
    }
    for (GuessedCell& guess : guesses_) {
      guess.is_in_pocket = waiting_.contains(guess.cell);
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
    const auto width = static_cast<double>(front_.size());
    const bool is_first = guesses_[indices_[front_[0]]].depth == 0;
    const double deepening =
        is_first && width < rules.door_width ? 1 + rules.depth * (1 - width / rules.door_width) : 1;
    for (const Cell cell : front_) {
      GuessedCell& here = guesses_[indices_[cell]];
      here.opening = is_first ? static_cast<int>(front_.size()) : here.opening;
      GuessedCell next = here;
      next.depth = static_cast<float>(here.depth + deepening);
      if (next.depth >= rules.depth) {
        continue;
      }
      for (const Cell side : kSides) {
        enter(cell + side, next);
      }
      for (const Cell step : kCorners.first(takes_corners ? 4 : 0)) {
        if (vacant_.contains(cell + step) && open_.contains({cell.x + step.x, cell.y}) &&
            open_.contains({cell.x, cell.y + step.y})) {
          enter(cell + step, next);
        }
      }
    }
  }

  std::vector<GuessedCell> guesses_;
  CellSet open_;  // Known or guessed.
  CellSet vacant_;
  CellSet waiting_;              // The cells of this layer that are in no front yet.
  Grid<std::uint32_t> indices_;  // Into the guesses.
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

std::vector<GuessedCell> guess_map(const KnownSpace& known, const CellSet& occupied, Box window,
                                   const GuessRules& rules) {
  const CellSet walls = guess_walls(known, occupied, window, rules.reach(), rules.is_exact);
  Flood flood(known.open(), {&known.open(), &occupied, &walls}, window);
  for_each_member(known.frontier(), window, [&](Cell cell) {
    for (const Cell side : kSides) {
      if (flood.is_vacant(cell + side) && !is_in_crack(occupied, cell, side, rules.crack_width) &&
          !is_in_crack(occupied, cell + side, side, rules.crack_width)) {
        flood.enter(cell + side, {});
      }
    }
  });
  return flood.finish(rules);
}

}  // namespace ippkit::walls
