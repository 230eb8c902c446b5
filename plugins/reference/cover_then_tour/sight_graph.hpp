#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "ippkit/roles/path_solver.hpp"
#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit::cover_then_tour {

/// Points, joined wherever the robot can drive straight from one to another nearby.
class SightGraph {
 public:
  /// `map` must outlive the graph.
  SightGraph(const DriveMap& map, std::vector<Point> points);
  SightGraph(SightGraph&&) noexcept;
  SightGraph& operator=(SightGraph&&) noexcept;
  ~SightGraph();

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  /// A number per point, the same for points that are connected. They count up from 0, which is
  /// that of the first point.
  [[nodiscard]] std::vector<int> components() const;
  [[nodiscard]] bool is_connected() const;

  /// Adds the bends of `path`, which leads from point `from` to point `to`, as further points.
  void add_path(std::size_t from, std::size_t to, const Path& path);

  /// The shortest distances between the first `count` points, which must be connected.
  [[nodiscard]] CostMatrix distances(std::size_t count) const;
  /// The shortest path that visits `stops` in their order.
  [[nodiscard]] Path path_through(const std::vector<std::size_t>& stops) const;

 private:
  struct Edges;

  [[nodiscard]] std::vector<std::size_t> in_sight_of(std::size_t point) const;
  void join(std::size_t a, std::size_t b);

  const DriveMap* map_;
  std::vector<Point> points_;
  std::unique_ptr<Edges> edges_;
};

}  // namespace ippkit::cover_then_tour
