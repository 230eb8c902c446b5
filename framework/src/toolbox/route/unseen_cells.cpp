// Rejection sampling. A word of 64 cells is drawn by the unseen weight that it had when the list
// was made, and accepted with the chance present weight / former weight. So the list stays of use
// while stops are added. Within the word, each unseen cell is as likely as any other.

#include "toolbox/route/unseen_cells.hpp"

#include <algorithm>
#include <bit>

namespace ippkit::covering {
namespace {

// The list is made again after this many rejections, as most of what it holds is then seen.
constexpr int kMostRejections = 32;

}  // namespace

UnseenCells::UnseenCells(const StopRoute& route, Box box) : route_(&route), box_(box) { gather(); }

void UnseenCells::gather() {
  words_.clear();
  sums_.clear();
  route_->wanted().for_each_word(box_, [&](std::uint32_t index) {
    if (const double weight = route_->counts().missed_in(index); weight > 0) {
      words_.push_back(index);
      sums_.push_back((sums_.empty() ? 0 : sums_.back()) + weight);
    }
  });
}

std::optional<Cell> UnseenCells::draw(Random& random) {
  for (int tries = 1; !words_.empty(); ++tries) {
    const auto place =
        std::ranges::lower_bound(sums_, random.uniform(0, sums_.back())) - sums_.begin();
    const std::uint32_t index = words_[place];
    std::uint64_t bits = route_->counts().unseen(index);
    const double former = sums_[place] - (place > 0 ? sums_[place - 1] : 0);
    if (bits != 0 && random.uniform(0, former) <= route_->counts().missed_in(index)) {
      for (std::size_t skipped = random.below(std::popcount(bits)); skipped > 0; --skipped) {
        bits &= bits - 1;
      }
      return route_->wanted().cell(index, std::countr_zero(bits));
    }
    if (tries % kMostRejections == 0) {
      gather();
    }
  }
  return std::nullopt;
}

}  // namespace ippkit::covering
