#pragma once

#include <string_view>
#include <vector>

#include "io/errors.hpp"
#include "ippkit/geometry.hpp"

namespace ippkit {

/// The nodes of a TSPLIB instance of type EUC_2D, by their numbers. Throws InputError.
std::vector<Point> parse_tsplib(std::string_view text, Location where);

}  // namespace ippkit
