#pragma once

#include <cstdint>
#include <vector>

#include "ippkit/toolbox/covering_route.hpp"

namespace ippkit::covering {

/// 64 cells of one row, a bit each.
struct Word {
  std::uint64_t bits = 0;
  std::uint32_t index = 0;
};

/// A set of wanted cells: its words that are not empty, in no set order.
using View = std::vector<Word>;

/// A problem's wanted cells as words, with their weights.
class WantedCells {
 public:
  /// Has room for the cells of `box`. `problem` must outlive it.
  WantedCells(const CoveringProblem& problem, Box box);

  /// Reads the problem's wanted cells again, in the words that meet `changed`.
  void update(Box changed);
  /// Stops wanting a cell that cannot be seen from anywhere. Returns the weight that it had.
  double hide(Cell cell);
  /// Takes back hide() in the words that meet `box`, from their next update() on.
  void unhide(Box box);

  [[nodiscard]] Box box() const { return box_; }
  [[nodiscard]] std::size_t words() const { return wanted_.size(); }
  /// The word that holds a cell of the box.
  [[nodiscard]] std::uint32_t index_of(Cell cell) const {
    return (cell.y - box_.min.y) * words_per_row_ + ((cell.x - box_.min.x) >> 6);
  }
  [[nodiscard]] Cell cell(std::uint32_t index, int bit) const;
  [[nodiscard]] std::uint64_t bits(std::uint32_t index) const { return wanted_[index]; }
  /// Of those of the word's cells that are wanted.
  [[nodiscard]] double weight(Word word) const;

  /// Calls `visit(index)` for each word that meets `part`.
  template <class Visit>
  void for_each_word(Box part, Visit visit) const {
    part = part.clipped(box_);
    for (int y = part.min.y; y < part.max.y && !part.empty(); ++y) {
      for (auto i = index_of({part.min.x, y}); i <= index_of({part.max.x - 1, y}); ++i) {
        visit(i);
      }
    }
  }

 private:
  const CoveringProblem* problem_;
  Box box_;
  int words_per_row_;
  std::vector<std::uint64_t> wanted_;
  std::vector<std::uint64_t> hidden_;
};

/// Gathers the union of several views.
class ViewBuilder {
 public:
  ViewBuilder(const CoveringProblem& problem, const WantedCells& wanted);

  /// Returns a box round all that is in sight, wanted or not.
  Box look_from(Point viewpoint);
  /// From every `stride`-th of the viewpoints that the scorer puts between the two ends.
  /// Returns how many those are.
  std::size_t look_between(Point from, Point to, std::size_t stride);
  /// Replaces `view` by the union so far, and starts afresh.
  void take(View& view);

 private:
  void add(std::uint32_t index, std::uint64_t bits);

  const CoveringProblem* problem_;
  const WantedCells* wanted_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint32_t> used_;
  std::size_t used_count_ = 0;
  std::vector<CellRun> runs_;
};

}  // namespace ippkit::covering
