#include "toolbox/route/views.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "ippkit/toolbox/cells.hpp"
#include "ippkit/toolbox/coverage.hpp"
#include "ippkit/toolbox/sight.hpp"
#include "toolbox/grid/bits.hpp"

namespace ippkit::covering {
namespace {

// Calls `visit(index, bits)` for the words of a run, which may reach outside the box.
template <class Visit>
void for_each_word_of(const WantedCells& wanted, CellRun run, Visit visit) {
  const Box box = wanted.box();
  const int first = std::max(run.begin, box.min.x);
  const int last = std::min(run.end, box.max.x) - 1;
  if (first > last || run.y < box.min.y || run.y >= box.max.y) {
    return;
  }
  const std::uint32_t last_index = wanted.index_of({last, run.y});
  std::uint64_t mask = kAllBits << ((first - box.min.x) & 63);
  for (std::uint32_t index = wanted.index_of({first, run.y}); index < last_index; ++index) {
    visit(index, std::exchange(mask, kAllBits));
  }
  visit(last_index, mask & (kAllBits >> (63 - ((last - box.min.x) & 63))));
}

}  // namespace

WantedCells::WantedCells(const CoveringProblem& problem, Box box)
    : problem_(&problem),
      box_(box.empty() ? Box{} : box),
      words_per_row_((box_.width() + 63) / 64),
      wanted_(static_cast<std::size_t>(words_per_row_) * box_.height()),
      hidden_(wanted_.size()) {
  update(box_);
}

void WantedCells::update(Box changed) {
  const CellSet& cells = problem_->wanted;
  for_each_word(changed, [&](std::uint32_t index) {
    const Cell first = cell(index, 0);
    const int end = std::min(first.x + 64, box_.max.x);
    wanted_[index] = 0;
    for_each_run(cells, CellRun{first.y, first.x, end}, [&](CellRun run) {
      for_each_word_of(*this, run, [&](std::uint32_t, std::uint64_t bits) {
        wanted_[index] |= bits & ~hidden_[index];
      });
    });
  });
}

double WantedCells::hide(Cell cell) {
  if (!box_.contains(cell)) {
    return 0;
  }
  const Word word{std::uint64_t{1} << ((cell.x - box_.min.x) & 63), index_of(cell)};
  const double former = weight(word);
  hidden_[word.index] |= word.bits;
  wanted_[word.index] &= ~word.bits;
  return former;
}

void WantedCells::unhide(Box box) {
  for_each_word(box, [&](std::uint32_t index) { hidden_[index] = 0; });
}

Cell WantedCells::cell(std::uint32_t index, int bit) const {
  const auto word = static_cast<int>(index);
  return box_.min + Cell{word % words_per_row_ * 64 + bit, word / words_per_row_};
}

double WantedCells::weight(Word word) const {
  word.bits &= wanted_[word.index];
  if (problem_->weights == nullptr || word.bits == 0) {
    return static_cast<int>(count_bits(word.bits));
  }
  const Cell first = cell(word.index, 0);
  double total = 0;
  for (; word.bits != 0; word.bits &= word.bits - 1) {
    total += problem_->weights->at(first + Cell{std::countr_zero(word.bits), 0});
  }
  return total;
}

ViewBuilder::ViewBuilder(const CoveringProblem& problem, const WantedCells& wanted)
    : problem_(&problem), wanted_(&wanted), bits_(wanted.words()), used_(wanted.words() + 1) {}

void ViewBuilder::add(std::uint32_t index, std::uint64_t bits) {
  used_[used_count_] = index;
  used_count_ += bits_[index] == 0 && bits != 0 ? 1 : 0;
  bits_[index] |= bits;
}

Box ViewBuilder::look_from(Point viewpoint) {
  visible_cells(problem_->map.open(), viewpoint, problem_->range, runs_);
  Box sight = Box::of(problem_->map.lattice().cell_at(viewpoint));
  for (const CellRun run : runs_) {
    sight = {{std::min(sight.min.x, run.begin), std::min(sight.min.y, run.y)},
             {std::max(sight.max.x, run.end), std::max(sight.max.y, run.y + 1)}};
    for_each_word_of(*wanted_, run, [&](std::uint32_t index, std::uint64_t bits) {
      add(index, bits & wanted_->bits(index));
    });
  }
  return sight;
}

std::size_t ViewBuilder::look_between(Point from, Point to, std::size_t stride) {
  const std::size_t parts = viewpoint_parts(distance(from, to), problem_->map.lattice().resolution);
  const std::size_t gaps = (parts + stride - 1) / stride;
  for (std::size_t gap = 1; gap < gaps; ++gap) {
    const std::size_t part = gap * parts / gaps;
    look_from(from + (to - from) * (static_cast<double>(part) / static_cast<double>(parts)));
  }
  return gaps - 1;
}

void ViewBuilder::take(View& view) {
  view.resize(used_count_);
  for (std::size_t i = 0; i < used_count_; ++i) {
    view[i] = {std::exchange(bits_[used_[i]], 0), used_[i]};
  }
  used_count_ = 0;
}

}  // namespace ippkit::covering
