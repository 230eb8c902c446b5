// The counters are bit-sliced: a word holds one binary digit of the counts of 64 cells. Adding a
// view is then a ripple-carry addition of its word, for all 64 at once.

#include "toolbox/route/cover_counts.hpp"

#include <utility>

namespace ippkit::covering {

CoverCounts::CoverCounts(const WantedCells& wanted)
    : wanted_(&wanted),
      counters_(wanted.words()),
      seen_(wanted.words()),
      missed_in_(wanted.words()),
      trial_of_(wanted.words()) {
  reweigh(wanted.box());
}

void CoverCounts::reweigh(std::uint32_t index) {
  const double missed = wanted_->weight({~seen_[index], index});
  missed_ += missed - std::exchange(missed_in_[index], missed);
}

void CoverCounts::reweigh(Box box) {
  wanted_->for_each_word(box, [&](std::uint32_t index) { reweigh(index); });
}

CoverCounts::Counters& CoverCounts::touch(std::uint32_t index) {
  if (trial_of_[index] != trial_) {
    trial_of_[index] = trial_;
    saved_.push_back({counters_[index], index});
  }
  return counters_[index];
}

void CoverCounts::add(const View& view) {
  for (const Word word : view) {
    std::uint64_t carry = word.bits;
    for (std::uint64_t& digit : touch(word.index)) {
      digit ^= carry;
      carry &= ~digit;
    }
  }
}

void CoverCounts::remove(const View& view) {
  for (const Word word : view) {
    std::uint64_t borrow = word.bits;
    for (std::uint64_t& digit : touch(word.index)) {
      digit ^= borrow;
      borrow &= digit;
    }
  }
}

std::uint64_t CoverCounts::seen_in_trial(std::uint32_t index) const {
  std::uint64_t seen = 0;
  for (const std::uint64_t digit : counters_[index]) {
    seen |= digit;
  }
  return seen;
}

double CoverCounts::missed_in_trial() const {
  double missed = missed_;
  for (const Saved& saved : saved_) {
    const std::uint64_t before = seen_[saved.index];
    const std::uint64_t after = seen_in_trial(saved.index);
    if (before != after) {
      missed += wanted_->weight({before & ~after, saved.index}) -
                wanted_->weight({after & ~before, saved.index});
    }
  }
  return missed;
}

void CoverCounts::keep() {
  for (const Saved& saved : saved_) {
    if (const std::uint64_t seen = seen_in_trial(saved.index); seen != seen_[saved.index]) {
      seen_[saved.index] = seen;
      reweigh(saved.index);
    }
  }
  saved_.clear();
  ++trial_;
}

void CoverCounts::undo() {
  for (const Saved& saved : saved_) {
    counters_[saved.index] = saved.counters;
  }
  saved_.clear();
  ++trial_;
}

double CoverCounts::gain(const View& view) const {
  double total = 0;
  for (const Word word : view) {
    if (const std::uint64_t fresh = word.bits & ~seen_[word.index]; fresh != 0) {
      total += wanted_->weight({fresh, word.index});
    }
  }
  return total;
}

}  // namespace ippkit::covering
