#include "world/polygon/polygon.hpp"

#include <algorithm>

#include "io/text.hpp"

namespace ippkit {

Bounds Bounds::of(std::span<const Point> points) {
  Bounds bounds{points[0], points[0]};
  for (const Point point : points) {
    bounds = bounds.joined({point, point});
  }
  return bounds;
}

Bounds Bounds::joined(Bounds other) const {
  return {{std::min(min.x, other.min.x), std::min(min.y, other.min.y)},
          {std::max(max.x, other.max.x), std::max(max.y, other.max.y)}};
}

Bounds bounds_of(const std::vector<Polygon>& polygons) {
  Bounds bounds = Bounds::of(polygons[0][0].points);
  for (const Polygon& polygon : polygons) {
    bounds = bounds.joined(Bounds::of(polygon[0].points));
  }
  return bounds;
}

PolygonFile parse_polygons(std::string_view text, const Location& source) {
  PolygonFile file = trimmed(text).find_first_of("{[") == 0 ? parse_polygon_json(text, source)
                                                            : parse_wkt(text, source);
  if (file.polygons.empty()) {
    refuse(source, "the file holds no polygon");
  }
  check_and_orient(file.polygons, source);
  return file;
}

OccupancyGrid parse_polygon_map(std::string_view text, double resolution, const Location& source) {
  PolygonFile file = parse_polygons(text, source);
  convert_to_metres(file, resolution, source);
  return rasterise(file.polygons, resolution, source);
}

}  // namespace ippkit
