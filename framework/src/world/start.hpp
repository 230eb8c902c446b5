#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "io/errors.hpp"
#include "ippkit/toolbox/drive_map.hpp"
#include "world/map.hpp"

namespace ippkit {

/// What the functions here refuse with when the robot does not fit.
class StartError : public InputError {
 public:
  using InputError::InputError;
};

/// A spot clear of walls, near the middle of the largest region that the robot can drive in, in the
/// map's frame and short to print. Refuses a map with no such spot, blaming `map_source`.
Point default_start(const Map& map, const DriveMap& drive_map, const Location& map_source);

/// Refuses a start (map's frame) at which the robot does not fit, naming the nearest valid one.
void check_start(const Map& map, const DriveMap& drive_map, Point start, const Location& where);

/// `count` distinct starts (map's frame), uniform over the largest region that the robot can drive
/// in. A larger `count` gives the same starts and then more.
std::vector<Point> sample_starts(const Map& map, const DriveMap& drive_map, std::size_t count,
                                 std::uint64_t seed, const Location& map_source);

}  // namespace ippkit
