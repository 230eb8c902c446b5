#pragma once

#include <utility>
#include <vector>

#include "ippkit/geometry.hpp"

namespace ippkit::free_arc {

/// A stand-in for an angle that needs no trigonometry: it grows with the angle, from 0 along the
/// x axis to kWholeTurn.
double bearing_of(Point vector);
/// The unit vector at a bearing.
Point direction_of(double bearing);
inline constexpr double kWholeTurn = 4;

/// The bearings from `begin` anticlockwise to `end`, which is no smaller.
struct Arc {
  double begin = 0;
  double end = 0;
};

/// What a point sees of a circle around it: its visibility polygon, cut off at the range.
class Fan {
 public:
  /// The whole circle.
  Fan(Point centre, double radius) : centre_(centre), radius_(radius) {}

  /// Hides what lies behind the wall from `right` to `left`. Both are relative to the centre, and
  /// no other wall may share their bearings. Call finish() after the last one.
  void add_wall(Point right, Point left);
  void finish();

  [[nodiscard]] Point centre() const { return centre_; }
  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] Point on_circle(double bearing) const {
    return centre_ + direction_of(bearing) * radius_;
  }
  [[nodiscard]] bool contains(Point point) const;
  /// The parts of the circle that no wall hides.
  [[nodiscard]] std::vector<Arc> arcs() const;
  /// Takes out of `arcs`, which lie on this fan's circle, what `other` contains.
  void remove_covered(const Fan& other, std::vector<Arc>& arcs) const;

 private:
  struct Wall {
    Arc hides;
    Point right;
    Point left;
  };

  void find_crossings(const Fan& other, std::vector<double>& bearings) const;

  Point centre_;
  double radius_;
  std::vector<Wall> walls_;                       // By bearing, cut off at the circle.
  std::vector<std::pair<Point, Point>> shadows_;  // The edges of the shadows; absolute.
};

}  // namespace ippkit::free_arc
