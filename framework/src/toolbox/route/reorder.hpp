#pragma once

#include "toolbox/route/stop_route.hpp"

namespace ippkit::covering {

/// Cuts the route into at most `pieces` pieces, most finely near stop `focus`, and looks for a
/// better order of them with `moves` moves per piece. Returns whether it changed the route.
bool try_reorder(StopRoute& route, int focus, int pieces, int moves, const CoveringCosts& costs,
                 Random& random);

}  // namespace ippkit::covering
