#pragma once

// The layout of a path's table that has no names, from its first rows.

#include <span>

#include "world/path/layout.hpp"

namespace ippkit {

/// A layout that the numbers bear out. It has no position if they fit none.
PathLayout bare_layout(std::span<const Fields> rows);

/// Why the rows fit no layout, and how to choose the columns.
std::string why_no_layout(std::span<const Fields> rows);

/// Whether a first row of 0, 1, ... is pandas' header, by how the other rows are written. None if
/// they do not tell.
std::optional<bool> is_pandas_header(std::span<const Fields> rows);

/// Whether the step from the first row to the second is out of keeping with the later ones.
bool begins_with_a_jump(std::span<const Fields> rows);

}  // namespace ippkit
