#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/limits.hpp"
#include "world/polygon/crossing.hpp"
#include "world/polygon/polygon.hpp"

namespace ippkit {
namespace {

// From the first vertex, which keeps the precision of a small ring far from the origin.
double signed_area(const Path& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return twice / 2;
}

void drop_repeats(Path& ring) {
  const auto touch = [](Point a, Point b) { return distance(a, b) <= kTouch; };
  ring.erase(std::unique(ring.begin(), ring.end(), touch), ring.end());
  while (ring.size() > 1 && touch(ring.front(), ring.back())) {
    ring.pop_back();
  }
}

// What is wrong with the ring, if anything. `outline` is null unless it is a hole.
std::string fault_of(const Path& ring, const Bounds* outline, std::size_t& comparisons,
                     const Location& source) {
  if (ring.size() < 3) {
    return "has fewer than three distinct points";
  }
  const Bounds bounds = Bounds::of(ring);
  if (std::max({-bounds.min.x, -bounds.min.y, bounds.max.x, bounds.max.y}) >
      limits::kCoordinateMetres) {
    return fmt::format("has a point past the limit of {} m", limits::kCoordinateMetres);
  }
  if (const auto place = find_crossing(ring, comparisons, source)) {
    return fmt::format("crosses itself at {:.10g},{:.10g}", place->x + 0.0, place->y + 0.0);
  }
  if (std::abs(signed_area(ring)) <= kTouch * kTouch) {
    return "encloses no area";
  }
  if (outline != nullptr && distance(outline->joined(bounds).size(), outline->size()) > kTouch) {
    return fmt::format("begins at {},{} and is a hole, but reaches outside the first ring",
                       ring[0].x, ring[0].y);
  }
  return "";
}

}  // namespace

void check_and_orient(std::vector<Polygon>& polygons, const Location& source) {
  std::size_t comparisons = 0;
  for (std::size_t p = 0; p < polygons.size(); ++p) {
    Bounds outline;
    for (std::size_t r = 0; r < polygons[p].size(); ++r) {
      Path& ring = polygons[p][r].points;
      drop_repeats(ring);
      if (const auto fault = fault_of(ring, r == 0 ? nullptr : &outline, comparisons, source);
          !fault.empty()) {
        refuse({source.source, polygons[p][r].line},
               fmt::format("ring {} of polygon {} {}", r + 1, p + 1, fault));
      }
      outline = r == 0 ? Bounds::of(ring) : outline;
      if ((signed_area(ring) > 0) != (r == 0)) {
        std::ranges::reverse(ring);
      }
    }
  }
}

}  // namespace ippkit
