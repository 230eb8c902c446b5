#pragma once

// What the map readers and generators share.

#include <optional>

#include "io/config_node.hpp"
#include "ippkit/occupancy.hpp"

namespace ippkit {

/// The box of a map with these sides, in cells. Refuses one that is empty or past the limits.
Box map_box(double width, double height, const Location& source);

/// Metres per cell. Refuses anything but a number within the limits.
double read_resolution(const ConfigNode& node);

/// A map of `box` on the lattice of `free`, in which every other cell is occupied.
OccupancyGrid walled_grid(const CellSet& free, Box box);

/// The largest set of `cells` that are joined by their sides; the lowest one of equals.
CellSet largest_region(const CellSet& cells);

/// A member of `cells` on the edge of their box, if there is one.
std::optional<Cell> border_cell(const CellSet& cells);

/// `grid` at another resolution, with the same origin. A cell is free only if all that it overlaps
/// is free, so no wall opens; it is occupied if any of that is.
OccupancyGrid resampled(const OccupancyGrid& grid, double resolution, const Location& source);

}  // namespace ippkit
