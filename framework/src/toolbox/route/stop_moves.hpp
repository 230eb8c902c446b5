#pragma once

#include "toolbox/route/stop_route.hpp"

namespace ippkit::covering {

/// Tries one random change at stop `i`: it moves, goes, or changes places with a neighbour. The
/// change is kept if it raises the cost by less than `max_rise`. Returns that rise.
std::optional<double> try_move(StopRoute& route, int i, const CoveringCosts& costs, double max_rise,
                               Random& random);

}  // namespace ippkit::covering
