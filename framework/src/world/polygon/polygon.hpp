#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/errors.hpp"
#include "ippkit/occupancy.hpp"

namespace ippkit {

/// A closed outline in either winding, whose first point may be repeated at the end.
struct Ring {
  Path points;
  int line = 0;  ///< Where it begins in its file, if that is known.
};

/// Free space: the first ring, less the others.
using Polygon = std::vector<Ring>;

/// The cells of polygons in metres, as WKT, GeoJSON or HouseExpo JSON. The origin is a whole number
/// of cells from their (0, 0).
OccupancyGrid parse_polygon_map(std::string_view text, double resolution, const Location& source);

struct PolygonFile {
  std::vector<Polygon> polygons;
  std::string crs{};  ///< The name of its coordinate reference system, if it states one.
};

/// At least one polygon, checked and oriented, in the file's units.
PolygonFile parse_polygons(std::string_view text, const Location& source);

// Both give the rings as written.
PolygonFile parse_wkt(std::string_view text, const Location& source);
PolygonFile parse_polygon_json(std::string_view text, const Location& source);

/// Turns feet into metres, refuses longitude and latitude, and warns where the unit is in doubt.
void convert_to_metres(PolygonFile& file, double resolution, const Location& source);

/// Refuses a ring that crosses itself or has no area, and a hole outside its outline. Drops
/// repeated points, and turns outlines anticlockwise and holes clockwise.
void check_and_orient(std::vector<Polygon>& polygons, const Location& source);

/// The union of oriented polygons, with a wall all round. A cell is free if its centre is inside,
/// except that a wall or pillar too thin to hold a centre still blocks the cells it lies in.
OccupancyGrid rasterise(const std::vector<Polygon>& polygons, double resolution,
                        const Location& source);

/// The smallest upright rectangle that holds some points.
struct Bounds {
  Point min;
  Point max;

  static Bounds of(std::span<const Point> points);
  [[nodiscard]] Bounds joined(Bounds other) const;
  [[nodiscard]] Point size() const { return max - min; }
};

Bounds bounds_of(const std::vector<Polygon>& polygons);

}  // namespace ippkit
