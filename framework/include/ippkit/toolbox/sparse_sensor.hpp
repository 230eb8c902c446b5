#pragma once

#include "ippkit/scan.hpp"

namespace ippkit {

/// How many scans the Navigator takes from one place, each with the beams turned a little, so that
/// they cross every cell that the robot may cover in its next step. It is 1 unless the beams are
/// more than 10 degrees apart. `resolution` is the map's.
int scans_to_fill_gaps(const RobotSpec& robot, double resolution);

}  // namespace ippkit
