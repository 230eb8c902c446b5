// The region's outlines are the constraints of a Delaunay triangulation. A view spreads from
// triangle to triangle and narrows at each vertex, so it costs only the triangles that it enters.
// This is the only source that includes CGAL, which is slow to compile.

#include "free_space.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>

#include <algorithm>
#include <stdexcept>

#include "outline.hpp"

namespace ippkit::free_arc {
namespace {

// Coordinates in CGAL's objects are cells, so that the outlines' vertices are exact.
using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Face = CGAL::Constrained_triangulation_face_base_2<
    Kernel, CGAL::Triangulation_face_base_with_info_2<int, Kernel>>;
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel, CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<Kernel>, Face>,
    CGAL::No_constraint_intersection_tag>;

constexpr int kBlocked = -1;
constexpr double kHair = 1e-6;  // Cells.

Point point_of(const Kernel::Point_2& point) { return {point.x(), point.y()}; }
Point point_of(Cell cell) { return {static_cast<double>(cell.x), static_cast<double>(cell.y)}; }

void add_walls(const Ring& ring, Triangulation& triangulation) {
  const auto vertex = [&](std::size_t i) { return Kernel::Point_2(ring[i].x, ring[i].y); };
  const auto first = triangulation.insert(vertex(0));
  auto previous = first;
  for (std::size_t i = 1; i <= ring.size(); ++i) {
    const auto next = i < ring.size() ? triangulation.insert(vertex(i), previous->face()) : first;
    triangulation.insert_constraint(previous, next);
    previous = next;
  }
}

std::vector<Point> jutting_corners(const std::vector<Ring>& rings, const Lattice& lattice) {
  std::vector<Point> corners;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point corner = point_of(ring[(i + 1) % ring.size()]);
      const Point in = corner - point_of(ring[i]);
      const Point out = point_of(ring[(i + 2) % ring.size()]) - corner;
      if (cross(in, out) < 0) {
        corners.push_back(
            lattice.to_metres(corner + (in / norm(in) - out / norm(out)) * (100 * kHair)));
      }
    }
  }
  return corners;
}

// Where the ray from the origin along `ray` meets the line through `a` and `b`.
Point meet_line(Point ray, Point a, Point b) {
  const double across = cross(ray, a - b);
  return across == 0 ? a : a + (b - a) * std::clamp(cross(ray, a) / across, 0.0, 1.0);
}

bool comes_within(double radius, Point a, Point b) {
  const Point nearest = a + (b - a) * std::clamp(dot(a, a - b) / dot(b - a, b - a), 0.0, 1.0);
  return dot(nearest, nearest) < radius * radius;
}

}  // namespace

struct FreeSpace::Mesh {
  Triangulation triangulation;
  std::vector<Triangulation::Face_handle> faces;  // The free ones; each one's info is its index.
};

FreeSpace::FreeSpace(const CellSet& region) : region_(region), mesh_(std::make_unique<Mesh>()) {
  const std::vector<Ring> rings = outlines(region);
  for (const Ring& ring : rings) {
    add_walls(ring, mesh_->triangulation);
  }
  copy_triangles();
  corners_ = jutting_corners(rings, region.lattice());
}

FreeSpace::~FreeSpace() = default;

// Threads walk the copy, since CGAL's objects are not safe to share even through const calls.
void FreeSpace::copy_triangles() {
  const Lattice& lattice = region_.lattice();
  for (const auto face : mesh_->triangulation.all_face_handles()) {
    face->info() = kBlocked;
  }
  for (const auto face : mesh_->triangulation.finite_face_handles()) {
    const Point middle = point_of(CGAL::centroid(mesh_->triangulation.triangle(face)));
    if (region_.contains(lattice.cell_at(lattice.to_metres(middle)))) {
      face->info() = static_cast<int>(mesh_->faces.size());
      mesh_->faces.push_back(face);
    }
  }
  for (const auto face : mesh_->faces) {
    Triangle& triangle = triangles_.emplace_back();
    for (int i = 0; i < 3; ++i) {
      triangle.vertices[i] = lattice.to_metres(point_of(face->vertex(i)->point()));
      triangle.neighbours[i] = face->neighbor(i)->info();
      triangle.entries[i] = face->neighbor(i)->index(face);
    }
  }
}

Spot FreeSpace::locate(Point point, Spot near) {
  const Lattice& lattice = region_.lattice();
  const Point cells = lattice.to_cells(point);
  // No lattice line has the slope of these nudges, and one of them leads off any wall.
  for (const Point nudge : {Point{1, 0.618034}, {-0.618034, 1}, {-1, -0.618034}, {0.618034, -1}}) {
    const Point nudged = cells + nudge * kHair;
    const auto face =
        mesh_->triangulation.locate({nudged.x, nudged.y}, mesh_->faces[near.triangle]);
    if (face->info() != kBlocked) {
      return {lattice.to_metres(nudged), face->info()};
    }
  }
  throw std::logic_error("a way-point lies outside the free space");
}

// Triangular expansion, as in CGAL's visibility package, but it stops at the circle.
Fan FreeSpace::visible_from(Spot spot, double radius) const {
  // The view from `right` to `left` that leaves a triangle through the side opposite a vertex.
  struct View {
    int triangle;
    int side;
    Point right;
    Point left;
  };
  thread_local std::vector<View> views;
  const auto vertex = [&](int triangle, int index) {
    return triangles_[triangle].vertices[index % 3] - spot.point;
  };
  views.clear();
  for (int side = 0; side < 3; ++side) {
    views.push_back(
        {spot.triangle, side, vertex(spot.triangle, side + 1), vertex(spot.triangle, side + 2)});
  }
  Fan fan(spot.point, radius);
  while (!views.empty()) {
    const View view = views.back();
    views.pop_back();
    const Point a = vertex(view.triangle, view.side + 1);
    const Point b = vertex(view.triangle, view.side + 2);
    const int next = triangles_[view.triangle].neighbours[view.side];
    if (next == kBlocked) {
      fan.add_wall(view.right == a ? a : meet_line(view.right, a, b),
                   view.left == b ? b : meet_line(view.left, a, b));
    } else if (comes_within(radius, a, b)) {
      const int entry = triangles_[view.triangle].entries[view.side];
      const Point apex = vertex(next, entry);
      const bool past_right = cross(view.right, apex) > 0;
      const bool short_of_left = cross(apex, view.left) > 0;
      if (past_right) {
        views.push_back({next, (entry + 1) % 3, view.right, short_of_left ? apex : view.left});
      }
      if (short_of_left) {
        views.push_back({next, (entry + 2) % 3, past_right ? apex : view.right, view.left});
      }
    }
  }
  fan.finish();
  return fan;
}

}  // namespace ippkit::free_arc
