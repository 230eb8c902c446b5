#include "report/cell_counts/section.hpp"

#include "report/cell_counts/parts.hpp"

namespace ippkit::report {

ExtraSection cell_count_section(const study::Results& results) {
  ExtraSection section{
      .id = "cells",
      .title = "Cells per metre",
      .tables = {},
      .note = "Cells per metre rewards stopping early, since the first metres see the most.",
      .figures = {cells_per_metre_figure(results)},
      .add_scenario_figures = add_cell_count_figures};
  if (Table shares = cell_share_table(results); !shares.rows.empty()) {
    section.tables.push_back({std::move(shares)});
  }
  section.tables.push_back({cell_count_table(results), "cell-counts", "fixed"});
  return section;
}

}  // namespace ippkit::report
