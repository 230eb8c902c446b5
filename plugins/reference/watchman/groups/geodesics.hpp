#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ippkit/cell_set.hpp"

namespace ippkit::watchman {

/// A length in whole units, rounded down and cut off at kFar, so it never overstates. Two of them
/// add without overflow, and eight fit in a vector register.
using Length = std::int16_t;
inline constexpr Length kFar = 16000;

/// out[i] = min(out[i], offset + row[i])
inline void relax(std::span<Length> out, const Length* row, Length offset) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = std::min(out[i], static_cast<Length>(offset + row[i]));
  }
}

/// Points prepared for Geodesics::measure.
struct PreparedPoints {
  struct Link {
    std::uint32_t corner = 0;
    Length length = 0;
  };

  std::vector<Point> points;  ///< In the cells of the lattice that Geodesics works on.
  Box box;
  std::vector<std::vector<Link>> links;  ///< The corners that each point can turn round next.
  std::vector<Length> from_corners;      ///< A row of lengths to all points for each corner.
};

/// Shortest any-angle ways for a point among a set of cells. They bend only at corners.
class Geodesics {
 public:
  /// kFar stands for `far` metres. Where `floor` has too many corners, it works on a coarser set
  /// that holds it, which can only shorten ways.
  Geodesics(CellSet floor, double far);

  [[nodiscard]] std::size_t corner_count() const { return corners_.size(); }
  [[nodiscard]] double unit() const { return unit_; }
  [[nodiscard]] Length rounded_down(double metres) const {
    return static_cast<Length>(std::min<double>(metres / unit_, kFar));
  }

  /// Each point lies inside a floor cell, not on its border.
  [[nodiscard]] PreparedPoints prepare(std::span<const Point> points) const;
  /// Sets `out` to the lengths from one point of `from` to each point of `to`.
  void measure(const PreparedPoints& from, std::size_t index, const PreparedPoints& to,
               std::span<Length> out) const;

 private:
  // A ConvexCorner, in the form that the inner loops need.
  struct Corner {
    Point point;
    int slant = 0;

    [[nodiscard]] bool is_tangent_from(Point other) const {
      return (other.x - point.x) * (other.y - point.y) * slant <= 0;
    }
  };

  void find_corners();
  void join_corners();
  [[nodiscard]] Length straight(Point a, Point b) const {
    return rounded_down(distance(a, b) * floor_.lattice().resolution);
  }

  CellSet floor_;
  double unit_;
  std::vector<Corner> corners_;
  std::vector<Length> between_corners_;
};

}  // namespace ippkit::watchman
