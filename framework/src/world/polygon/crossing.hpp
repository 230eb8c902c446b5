#pragma once

#include <cstddef>
#include <optional>

#include "io/errors.hpp"
#include "ippkit/geometry.hpp"

namespace ippkit {

/// Points nearer than this many metres touch. More forgives coarser rounding in a file, and
/// overlooks larger crossings.
inline constexpr double kTouch = 1e-7;

/// A place where a ring with no repeated points passes through itself; touching is allowed.
/// `comparisons` counts the work for the whole of `source`, which is refused if it takes too much.
std::optional<Point> find_crossing(const Path& ring, std::size_t& comparisons,
                                   const Location& source);

}  // namespace ippkit
