// An R-tree of the edges' bounds finds the pairs of edges that may meet. A pair crosses if each has
// its ends on either side of the other, or if the ring changes sides at a vertex that lies on an
// edge. The is_valid of Boost.Geometry and GEOS cannot do this part: it also refuses a ring that
// only touches itself, which is how floor plans draw thin walls, and its time has no bound.

#include "world/polygon/crossing.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <algorithm>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <iterator>
#include <utility>
#include <vector>

#include "world/polygon/polygon.hpp"

namespace ippkit {
namespace {

namespace geometry = boost::geometry;
using EdgeBox = geometry::model::box<geometry::model::point<double, 2, geometry::cs::cartesian>>;
using BoxedEdge = std::pair<EdgeBox, std::size_t>;
// Larger nodes make a lower tree, and more comparisons in each leaf.
using EdgeTree = geometry::index::rtree<BoxedEdge, geometry::index::quadratic<8>>;

// More accepts more tangled files, and takes longer to refuse the rest.
constexpr std::size_t kMostComparisons = 30'000'000;

// 1 if `point` is left of the line from `a` to `b`, -1 if right, 0 if on it.
int side_of(Point a, Point b, Point point) {
  const double offset = cross(b - a, point - a) / distance(a, b);
  return offset > kTouch ? 1 : offset < -kTouch ? -1 : 0;
}

// The same for the bent line from `a` through `corner` to `b`.
int side_of_bend(Point a, Point corner, Point b, Point point) {
  const int first = side_of(a, corner, point);
  const int second = side_of(corner, b, point);
  const int turn = side_of(a, corner, b);
  if (turn == 0) {
    return dot(corner - a, b - corner) > 0 ? first : 0;
  }
  return turn > 0 ? std::min(first, second) : std::max(first, second);
}

// Edge i goes from vertex i to the next.
class Edges {
 public:
  explicit Edges(const Path& ring) : ring_(ring) {}

  [[nodiscard]] EdgeBox box(std::size_t i) const {
    const auto [min, max] = Bounds{ring_[i], ring_[i]}.joined({after(i), after(i)});
    return {{min.x, min.y}, {max.x + kTouch, max.y + kTouch}};
  }

  [[nodiscard]] std::optional<Point> crossing(std::size_t i, std::size_t j) const {
    const Point a = ring_[i];
    const Point c = ring_[j];
    const int c_side = side_of(a, after(i), c);
    const int a_side = side_of(c, after(j), a);
    if (c_side * side_of(a, after(i), after(j)) < 0 &&
        a_side * side_of(c, after(j), after(i)) < 0) {
      return a + (after(i) - a) * (cross(c - a, after(j) - c) / cross(after(i) - a, after(j) - c));
    }
    if (c_side == 0 && passes_through(j, i)) {
      return c;
    }
    return a_side == 0 && passes_through(i, j) ? std::optional(a) : std::nullopt;
  }

 private:
  [[nodiscard]] Point after(std::size_t i) const { return ring_[(i + 1) % ring_.size()]; }
  [[nodiscard]] Point before(std::size_t i) const { return ring_[(i == 0 ? ring_.size() : i) - 1]; }

  // Whether the ring changes sides at `vertex`, which lies on the line of `edge`.
  [[nodiscard]] bool passes_through(std::size_t vertex, std::size_t edge) const {
    const Point point = ring_[vertex];
    const double length = distance(ring_[edge], after(edge));
    const double along = dot(point - ring_[edge], after(edge) - ring_[edge]) / length;
    if (along < -kTouch || along >= length - kTouch) {
      return false;
    }
    const Point from = along <= kTouch ? before(edge) : ring_[edge];
    return side_of_bend(from, point, after(edge), before(vertex)) *
               side_of_bend(from, point, after(edge), after(vertex)) <
           0;
  }

  const Path& ring_;
};

}  // namespace

std::optional<Point> find_crossing(const Path& ring, std::size_t& comparisons,
                                   const Location& source) {
  const Edges edges(ring);
  const auto count = [&](const BoxedEdge& /*edge*/) {
    ++comparisons;
    return true;
  };
  EdgeTree earlier;  // Grown edge by edge: loaded in bulk, it is slow on rows of like edges.
  std::vector<BoxedEdge> near;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const EdgeBox box = edges.box(i);
    near.clear();
    earlier.query(geometry::index::satisfies(count) && geometry::index::intersects(box),
                  std::back_inserter(near));
    for (const BoxedEdge& other : near) {
      if (const auto place = edges.crossing(other.second, i)) {
        return place;
      }
    }
    if (comparisons > kMostComparisons) {
      refuse(source, "the rings have too many long edges close together; simplify them");
    }
    earlier.insert({box, i});
  }
  return std::nullopt;
}

}  // namespace ippkit
