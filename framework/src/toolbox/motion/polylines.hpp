#pragma once

#include <cstddef>
#include <optional>

#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

/// How many of the route's legs the robot cannot drive.
std::size_t blocked_legs(const DriveMap& map, const Path& route);

/// A cell-by-cell `path` over `map`, moved onto the centres of `inflated` where those are near, and
/// then straightened without giving that clearance up. The ends stay.
Path with_clearance(const DriveMap& map, const DriveMap& inflated, Path path);

/// `path` with each bend slid up to the obstacle that causes it. The ends stay. Unlike a Tightener
/// it needs no index of the map's corners, and it is not exact.
Path pulled_taut(const DriveMap& map, Path path);

/// A robot drove up to `most` metres along `route`, and is now at `position`. Returns how many of
/// the vertices it passed, the first included, or nothing if it left the route. If the route passes
/// `position` twice, the later pass counts.
std::optional<std::size_t> vertices_passed(const Path& route, Point position, double most,
                                           double tolerance);

}  // namespace ippkit
