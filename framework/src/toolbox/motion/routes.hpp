#pragma once

#include <cstddef>
#include <optional>

#include "ippkit/toolbox/drive_map.hpp"

namespace ippkit {

std::size_t blocked_legs(const DriveMap& map, const Path& route);

/// A cell-by-cell `path` over `map`, moved onto the centres of `roomy` where those are near, and
/// then straightened without giving that room up. The ends stay.
Path with_room(const DriveMap& map, const DriveMap& roomy, Path path);

/// `path` with each bend slid up to the obstacle that causes it. The ends stay.
Path pulled_taut(const DriveMap& map, Path path);

/// How many of the route's vertices, counting the first, a robot has passed that drove up to `most`
/// metres along it to `position`: the most, if the route doubles back. Nothing if it left the
/// route.
std::optional<std::size_t> vertices_passed(const Path& route, Point position, double most,
                                           double tolerance);

}  // namespace ippkit
