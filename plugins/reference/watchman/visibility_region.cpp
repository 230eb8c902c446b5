// Shadow casting by rows, as in the toolbox's visible_cells. It is written apart because the proofs
// need the wedges themselves, and need every rounding to enlarge the region.

#include "visibility_region.hpp"

namespace ippkit::watchman {
namespace {

constexpr double kSideways = 1e15;  // The slope of a level ray.

}  // namespace

void VisibilityRegion::look_from(const CellSet& open, Point from, Box window, double range) {
  from_ = from;
  row_ = static_cast<int>(std::floor(from.y));
  range_ = range + kSpare;
  wedges_.clear();
  sweep(open, window, 1, above_);
  sweep(open, window, -1, below_);
}

void VisibilityRegion::sweep(const CellSet& open, Box window, int step,
                             std::vector<std::size_t>& starts) {
  const int column = static_cast<int>(std::floor(from_.x));
  const Box box = window.joined(Box::of({column, row_})).padded(1);
  const auto run_around = [&](int x, int y) {
    return Wedge{open.last_gap({y, box.min.x, x}) + 1, open.next_gap({y, x, box.max.x}), -kSideways,
                 kSideways};
  };
  starts.assign(1, wedges_.size());
  wedges_.push_back(run_around(column, row_));
  starts.push_back(wedges_.size());

  // Only rays that can reach the window are followed.
  const double nearest = std::max(step > 0 ? window.min.y - from_.y : from_.y - window.max.y, 1e-9);
  const double furthest = step > 0 ? window.max.y - from_.y : from_.y - window.min.y;
  const double left = window.min.x - kSpare - from_.x;
  const double right = window.max.x + kSpare - from_.x;
  const double least = left / (left < 0 ? nearest : furthest);
  const double most = right / (right > 0 ? nearest : furthest);

  double rise = step > 0 ? row_ + 1 - from_.y : from_.y - row_;
  for (int y = row_ + step; rise <= std::min(furthest, range_); y += step, ++rise) {
    const std::size_t first = starts[starts.size() - 2];
    for (std::size_t i = first; i < starts.back(); ++i) {
      const Wedge from = wedges_[i];
      const double low = std::max(from.low, least);
      const double high = std::min(from.high, most);
      // Only runs that share a column with this one are entered, which shuts diagonal gaps.
      int x = static_cast<int>(std::clamp<double>(from_.x + low * rise - 1, from.begin, from.end));
      const int end =
          static_cast<int>(std::clamp<double>(from_.x + high * rise + 2, from.begin, from.end));
      while (x < end && (x = open.next_member({y, x, end})) < end) {
        Wedge next = run_around(x, y);
        next.low = std::max(low, (std::max(from.begin, next.begin) - kSpare - from_.x) / rise);
        next.high = std::min(high, (std::min(from.end, next.end) + kSpare - from_.x) / rise);
        if (next.low <= next.high) {
          wedges_.push_back(next);
        }
        x = next.end;
      }
    }
    if (wedges_.size() == starts.back()) {
      return;
    }
    starts.push_back(wedges_.size());
  }
}

}  // namespace ippkit::watchman
