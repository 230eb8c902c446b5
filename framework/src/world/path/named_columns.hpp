#pragma once

// The layout of a path's table, from the names in its header.

#include "world/path/layout.hpp"

namespace ippkit {

/// How likely it is that this row is a path's header; 0 if it names no position.
std::size_t rate_path_header(const Fields& header);

/// The place of the robot's x, if the header names a position. Refuses one that names only a goal
/// or a command, or several poses alike.
ColumnIndex named_x(const Fields& header, const Location& where);

/// The position whose x is at this place, with the time, heading and frames that belong to it.
PathLayout named_layout(const Fields& header, std::size_t x);

/// By the unit that ends a column's name: 1 if it has none.
double metres_per_unit(const std::string& name);
bool names_degrees(const std::string& name);
/// Sets the time's column, with the unit and the column of nanoseconds that `header` shows.
void set_time(PathLayout& layout, const Fields& header, std::size_t place);

}  // namespace ippkit
