#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "ippkit/cell_set.hpp"

namespace ippkit::watchman {

/// All that a point can see, as a continuous region, where the toolbox gives only cell centres. It
/// is never too small, and too large by a ten-thousandth of a cell. Coordinates are in cells.
class VisibilityRegion {
 public:
  /// `from` lies inside a cell, not on its border. Only queries within `window` are answered.
  void look_from(const CellSet& open, Point from, Box window, double range = 1e9);

  /// Calls `visit(left, right)` for intervals that hold every visible x between the heights
  /// `bottom` and `top`, which lie in or on `row`.
  template <class Visit>
  void for_each_span(int row, double bottom, double top, Visit visit) const {
    const double near = std::max({bottom - from_.y, from_.y - top, 0.0});
    const double far = std::max({top - from_.y, from_.y - bottom, kSpare});
    for (const Wedge& wedge : wedges_in(row)) {
      double left = std::max(wedge.begin - from_.x, wedge.low * (wedge.low < 0 ? far : near));
      double right = std::min(wedge.end - from_.x, wedge.high * (wedge.high > 0 ? far : near));
      if (range_ < 1e9) {
        const double half_chord = std::sqrt(std::max(range_ * range_ - near * near, 0.0));
        left = std::max(left, -half_chord);
        right = std::min(right, half_chord);
      }
      if (near <= range_ && left <= right + 2 * kSpare) {
        visit(from_.x + left - kSpare, from_.x + right + kSpare);
      }
    }
  }

  /// Whether any of the square is visible. It lies in or on `row`, and its side may be 0.
  [[nodiscard]] bool touches(int row, Point corner, double side) const {
    bool is_visible = false;
    for_each_span(row, corner.y, corner.y + side, [&](double left, double right) {
      is_visible = is_visible || (left <= corner.x + side && right >= corner.x);
    });
    return is_visible;
  }

  /// No row outside these is visible.
  [[nodiscard]] int first_row() const { return row_ + 2 - static_cast<int>(below_.size()); }
  [[nodiscard]] int last_row() const { return row_ - 2 + static_cast<int>(above_.size()); }
  [[nodiscard]] std::size_t wedge_count() const { return wedges_.size(); }

 private:
  static constexpr double kSpare = 1e-4;

  // The rays that enter a run of open cells, as columns gained per row travelled. The run is
  // convex, so they see all of it that they cross.
  struct Wedge {
    int begin = 0;
    int end = 0;
    double low = 0;
    double high = 0;
  };

  void sweep(const CellSet& open, Box window, int step, std::vector<std::size_t>& starts);
  [[nodiscard]] std::span<const Wedge> wedges_in(int row) const {
    const auto& starts = row < row_ ? below_ : above_;
    const auto away = static_cast<std::size_t>(std::abs(row - row_));
    return away + 1 < starts.size()
               ? std::span(wedges_).subspan(starts[away], starts[away + 1] - starts[away])
               : std::span<const Wedge>();
  }

  Point from_;
  int row_ = 0;
  double range_ = 0;
  std::vector<Wedge> wedges_;
  // Where the wedges of each row begin, going out from the viewpoint's own row, and where they end.
  std::vector<std::size_t> above_;
  std::vector<std::size_t> below_;
};

}  // namespace ippkit::watchman
