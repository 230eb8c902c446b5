#pragma once

#include <cstddef>
#include <limits>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

#include "ippkit/known_world.hpp"

namespace ippkit {

/// Finds what a path sees, vertex by vertex. Every score that ippkit reports rests on this class.
class CoverageMeter {
 public:
  /// A viewpoint that saw something new.
  struct Milestone {
    std::size_t seen = 0;  ///< Target cells, in all.
    double distance = 0;
  };

  /// `world` must outlive the meter. The first point added is where the path begins.
  explicit CoverageMeter(const KnownWorld& world, double field_of_view = 2 * std::numbers::pi);

  /// Drives straight to `point`, looking from each viewpoint on the way. A sensor that does not
  /// see all round faces along the segment, at both its ends too.
  void add(Point point);
  void add(std::span<const Point> path);
  /// Drives straight to `point` without looking.
  void move_to(Point point);
  /// Looks from where the path has got to.
  void look(double heading);
  /// Viewpoints further along the path than this will see nothing.
  void stop_looking_after(double distance) { last_look_ = distance; }

  [[nodiscard]] double distance() const { return distance_; }
  [[nodiscard]] std::size_t seen_cells() const { return seen_; }
  /// Seen over target cells.
  [[nodiscard]] double coverage() const;
  /// The path's length at the first viewpoint where `coverage` was reached; nothing if never.
  [[nodiscard]] std::optional<double> distance_to(double coverage) const;
  /// The segments on which the robot overlapped a blocked cell.
  [[nodiscard]] std::size_t collisions() const { return collisions_; }
  /// The targets not seen so far.
  [[nodiscard]] const CellSet& unseen() const { return unseen_; }
  [[nodiscard]] std::span<const Milestone> milestones() const { return milestones_; }

 private:
  void look_along(Point from, Point to, double heading);
  void look_from(Pose viewpoint, double distance);

  const KnownWorld* world_;
  double field_of_view_;
  double last_look_ = std::numeric_limits<double>::infinity();
  CellSet unseen_;
  std::size_t targets_;
  std::size_t seen_ = 0;
  std::size_t collisions_ = 0;
  double distance_ = 0;
  std::optional<Point> last_;
  std::vector<Milestone> milestones_;
  std::vector<CellRun> view_;
};

/// The fewest equal parts, none longer than a cell, that a segment is cut into for viewpoints.
std::size_t viewpoint_parts(double length, double resolution);

}  // namespace ippkit
