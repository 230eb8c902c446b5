#pragma once

// What cell_count_section() is made of.

#include <optional>
#include <vector>

#include "report/figures/figures.hpp"
#include "report/tables/table.hpp"
#include "sim/cell_counts.hpp"

namespace ippkit::report {

/// The values of those runs of a series that have one.
std::vector<double> column_values(const study::Results& results, std::size_t series,
                                  const CellCountColumn& column);
/// The published mean of cell_rate(), or for a planned route that of planned_cell_rate().
std::optional<double> published_cells_per_metre(const study::Plan& plan,
                                                const study::Series& series);

/// Mean, deviation and median of each column, with any published values beside them.
Table cell_count_table(const study::Results& results);
/// Each explorer's cell_rate(), beside each planned route's.
Table cell_share_table(const study::Results& results);

Figure cells_per_metre_figure(const study::Results& results);
void add_cell_count_figures(const Scene& scene, std::vector<Figure>& figures);

}  // namespace ippkit::report
