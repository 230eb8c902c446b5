#include "ippkit/cell_set.hpp"

#include <bit>

#include "ippkit/toolbox/cells.hpp"
#include "toolbox/grid/bits.hpp"

namespace ippkit {
namespace {

CellRun clip(CellRun run, Box box) {
  if (run.y < box.min.y || run.y >= box.max.y) {
    return {run.y, run.begin, run.begin};
  }
  return {run.y, std::max(run.begin, box.min.x), std::min(run.end, box.max.x)};
}

// Calls visit(word, mask) for each word of a run that is not empty; `word` holds its first cell.
template <class Word, class Visit>
void for_each_word(Word* word, CellRun run, Visit visit) {
  std::uint64_t mask = kAllBits << (run.begin & 63);
  for (int index = run.begin >> 6; index < (run.end - 1) >> 6; ++index) {
    visit(*word++, mask);
    mask = kAllBits;
  }
  visit(*word, mask & (kAllBits >> (63 - ((run.end - 1) & 63))));
}

// The first column of a run that is not empty whose bit, after xor with `flip`, is set.
int find_bit(const std::uint64_t* word, CellRun run, std::uint64_t flip) {
  int base = run.begin & ~63;
  std::uint64_t bits = (*word ^ flip) & (kAllBits << (run.begin & 63));
  while (bits == 0) {
    base += 64;
    if (base >= run.end) {
      return run.end;
    }
    bits = *++word ^ flip;
  }
  return std::min(base + std::countr_zero(bits), run.end);
}

}  // namespace

CellSet::CellSet(Lattice lattice, Box box) : lattice_(lattice), box_(box.empty() ? Box{} : box) {
  if (!box_.empty()) {
    words_per_row_ = static_cast<std::size_t>(((box.max.x - 1) >> 6) - (box.min.x >> 6)) + 1;
    words_.resize(words_per_row_ * static_cast<std::size_t>(box.height()));
  }
}

std::size_t CellSet::count() const {
  std::size_t total = 0;
  for (const std::uint64_t word : words_) {
    total += count_bits(word);
  }
  return total;
}

std::size_t CellSet::count(CellRun run) const {
  run = clip(run, box_);
  std::size_t total = 0;
  if (run.begin < run.end) {
    for_each_word(
        &words_[word_index({run.begin, run.y})], run,
        [&](std::uint64_t word, std::uint64_t mask) { total += count_bits(word & mask); });
  }
  return total;
}

int CellSet::next_member(CellRun run) const {
  const CellRun inside = clip(run, box_);
  if (inside.begin >= inside.end) {
    return run.end;
  }
  const int found = find_bit(&words_[word_index({inside.begin, run.y})], inside, 0);
  return found < inside.end ? found : run.end;
}

int CellSet::next_gap(CellRun run) const {
  if (run.begin >= run.end || !box_.contains({run.begin, run.y})) {
    return std::min(run.begin, run.end);
  }
  run.end = std::min(run.end, box_.max.x);
  return find_bit(&words_[word_index({run.begin, run.y})], run, kAllBits);
}

int CellSet::last_gap(CellRun run) const {
  const int last = run.end - 1;
  if (run.begin >= run.end || !box_.contains({last, run.y})) {
    return std::max(last, run.begin - 1);
  }
  const int first = std::max(run.begin, box_.min.x);
  const std::uint64_t* word = &words_[word_index({last, run.y})];
  int base = last & ~63;
  std::uint64_t gaps = ~*word & (kAllBits >> (63 - (last & 63)));
  while (gaps == 0) {
    if (base <= first) {
      return first - 1;
    }
    base -= 64;
    gaps = ~*--word;
  }
  return std::max(base + 63 - std::countl_zero(gaps), first - 1);
}

std::vector<CellRun> CellSet::runs() const {
  std::vector<CellRun> all;
  for_each_run(*this, box_, [&](CellRun run) { all.push_back(run); });
  return all;
}

std::vector<Cell> CellSet::cells() const {
  std::vector<Cell> all;
  for (const CellRun run : runs()) {
    for (int x = run.begin; x < run.end; ++x) {
      all.push_back({x, run.y});
    }
  }
  return all;
}

std::size_t CellSet::insert(CellRun run) {
  run = clip(run, box_);
  std::size_t changed = 0;
  if (run.begin < run.end) {
    for_each_word(&words_[word_index({run.begin, run.y})], run,
                  [&](std::uint64_t& word, std::uint64_t mask) {
                    changed += count_bits(~word & mask);
                    word |= mask;
                  });
  }
  return changed;
}

std::size_t CellSet::erase(CellRun run) {
  run = clip(run, box_);
  std::size_t changed = 0;
  if (run.begin < run.end) {
    for_each_word(&words_[word_index({run.begin, run.y})], run,
                  [&](std::uint64_t& word, std::uint64_t mask) {
                    if ((word & mask) != 0) {
                      changed += count_bits(word & mask);
                      word &= ~mask;
                    }
                  });
  }
  return changed;
}

void CellSet::grow(Box box) {
  if (box_.joined(box) == box_) {
    return;
  }
  CellSet larger(lattice_, box_.joined(box));
  for (int y = box_.min.y; y < box_.max.y; ++y) {
    std::copy_n(&words_[word_index({box_.min.x, y})], words_per_row_,
                &larger.words_[larger.word_index({box_.min.x, y})]);
  }
  *this = std::move(larger);
}

}  // namespace ippkit
