#pragma once

// The HIPP paper's measures. A `column` is an index into study::kCellColumns.

#include <optional>
#include <string>
#include <vector>

#include "report/tables/table.hpp"
#include "study/store/results.hpp"

namespace ippkit::report {

/// Nothing for a run that failed, or per metre for one that did not move.
std::optional<double> cell_count(const study::RunSummary& run, std::size_t column);
std::vector<double> cell_counts(const study::Results& results, std::size_t series,
                                std::size_t column);

/// The published mean of equivalent cells per metre. A planned route's identified cells are its
/// equivalent ones.
std::optional<double> published_cells_per_metre(const study::Plan& plan,
                                                const study::Series& series);

/// Mean, deviation and median of each column, with any published values beside them.
Table cell_count_table(const study::Results& results);
/// Each explorer's equivalent cells per metre, beside each planned route's.
Table cell_share_table(const study::Results& results);

}  // namespace ippkit::report
