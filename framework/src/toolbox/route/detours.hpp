#pragma once

#include "toolbox/route/stop_route.hpp"

namespace ippkit::covering {

enum class Detour { made, too_costly, impossible };

/// Adds a stop that sees `cell`, where it lengthens the route least, if that raises the cost by
/// less than `max_rise`. The cell must be open.
Detour try_detour(StopRoute& route, Cell cell, const CoveringCosts& costs, double max_rise,
                  Random& random);

}  // namespace ippkit::covering
