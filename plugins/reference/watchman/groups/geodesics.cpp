// A visibility graph of the convex corners, with the distances between all pairs of them. A
// shortest way between two points is a straight line, or else leaves for a corner that it passes as
// a tangent, and goes on by that table.

#include "geodesics.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include "../floor_cells.hpp"
#include "../visibility_region.hpp"
#include "ippkit/toolbox/sight.hpp"

namespace ippkit::watchman {
namespace {

// The table of distances grows with the square of this. Coarsening to it lowers the bound.
constexpr std::size_t kMostCorners = 3000;

CellSet coarsened(const CellSet& cells) {
  const Box box = cells.box();
  CellSet coarse({cells.lattice().origin, 2 * cells.lattice().resolution},
                 {{box.min.x >> 1, box.min.y >> 1}, {(box.max.x + 1) >> 1, (box.max.y + 1) >> 1}});
  for (const CellRun run : cells.runs()) {
    coarse.insert({run.y >> 1, run.begin >> 1, (run.end + 1) >> 1});
  }
  return coarse;
}

}  // namespace

Geodesics::Geodesics(CellSet floor, double far) : floor_(std::move(floor)), unit_(far / kFar) {
  for (find_corners(); corners_.size() > kMostCorners; find_corners()) {
    floor_ = coarsened(floor_);
  }
  join_corners();
}

void Geodesics::find_corners() {
  corners_.clear();
  for (const ConvexCorner corner : convex_corners(floor_)) {
    corners_.push_back({point_of(corner.vertex), corner.slant});
  }
}

void Geodesics::join_corners() {
  const std::size_t count = corners_.size();
  // In cell units the corners are exact, however far away the map's origin is.
  CellSet cells(Lattice{}, floor_.box());
  for (const CellRun run : floor_.runs()) {
    cells.insert(run);
  }
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  std::vector<double> lengths;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point a = corners_[i].point;
      const Point b = corners_[j].point;
      if (corners_[i].is_tangent_from(b) && corners_[j].is_tangent_from(a) &&
          line_of_sight(cells, a, b)) {
        edges.insert(edges.end(), {{i, j}, {j, i}});
        lengths.insert(lengths.end(), 2, distance(a, b) * floor_.lattice().resolution);
      }
    }
  }
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double> graph(
      boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), lengths.begin(), count);
  std::vector<double> metres(count);
  between_corners_.reserve(count * count);
  for (std::size_t i = 0; i < count; ++i) {
    boost::dijkstra_shortest_paths_no_color_map(
        graph, i, boost::weight_map(get(boost::edge_bundle, graph)).distance_map(metres.data()));
    for (const double length : metres) {
      between_corners_.push_back(rounded_down(std::min(length, kFar * unit_)));
    }
  }
}

PreparedPoints Geodesics::prepare(std::span<const Point> points) const {
  PreparedPoints places;
  places.from_corners.resize(corners_.size() * points.size());
  VisibilityRegion region;
  std::vector<Length> to_corners;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point from = places.points.emplace_back(floor_.lattice().to_cells(points[i]));
    places.box = places.box.joined(Box::of(floor_.lattice().cell_at(points[i])));
    region.look_from(floor_, from, floor_.box());
    auto& links = places.links.emplace_back();
    to_corners.assign(corners_.size(), kFar);
    for (std::uint32_t index = 0; index < corners_.size(); ++index) {
      const Corner& corner = corners_[index];
      // Sight comes to a corner through the row on its own side.
      const int row = static_cast<int>(corner.point.y) - (corner.point.y > from.y ? 1 : 0);
      if (corner.is_tangent_from(from) && region.touches(row, corner.point, 0)) {
        links.push_back({index, straight(from, corner.point)});
        relax(to_corners, &between_corners_[index * corners_.size()], links.back().length);
      }
    }
    for (std::size_t index = 0; index < corners_.size(); ++index) {
      places.from_corners[index * points.size() + i] = to_corners[index];
    }
  }
  return places;
}

void Geodesics::measure(const PreparedPoints& from, std::size_t index, const PreparedPoints& to,
                        std::span<Length> out) const {
  std::ranges::fill(out, kFar);
  for (const PreparedPoints::Link link : from.links[index]) {
    relax(out, &to.from_corners[link.corner * out.size()], link.length);
  }
  thread_local VisibilityRegion reused;
  VisibilityRegion& region = reused;
  region.look_from(floor_, from.points[index], to.box);
  if (region.last_row() < to.box.min.y || region.first_row() >= to.box.max.y) {
    return;
  }
  for (std::size_t i = 0; i < out.size(); ++i) {
    const Point point = to.points[i];
    if (region.touches(static_cast<int>(point.y - to.box.min.y) + to.box.min.y, point, 0)) {
      out[i] = straight(from.points[index], point);
    }
  }
}

}  // namespace ippkit::watchman
