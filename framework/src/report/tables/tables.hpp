#pragma once

#include <span>
#include <string>
#include <vector>

#include "report/inputs.hpp"
#include "report/tables/table.hpp"

namespace ippkit::report {

/// The mean, or "-". With the interval, if there are units enough for a verdict.
std::string estimate_text(const Measure& measure, const Estimate& estimate,
                          bool with_interval = true);

Table ranking_table(const study::Results& results, const Summary& summary);
/// What the ranking's columns mean, a sentence each.
std::vector<std::string> ranking_legend(const study::Results& results, const Summary& summary);

/// A row for each of `pairs` that may be compared.
Table pair_table(const study::Results& results, const Summary& summary,
                 std::span<const MethodPair> pairs);
/// Row minus column, with the verdicts.
Table difference_matrix(const study::Results& results, const Summary& summary);
/// The chance that a run of the row's method beats one of the column's.
Table improvement_matrix(const study::Results& results, const Summary& summary);

/// The ranking measure and the distance to target, by method and family.
Table family_table(const study::Results& results, const Summary& summary);
/// The ranking measure, by scenario and method.
Table scenario_table(const study::Results& results, const Summary& summary);
/// Our distances to target beside the published ones.
Table published_table(const study::Results& results, const Summary& summary);
/// Failed runs, gathered by method and reason.
Table failure_table(const study::Results& results, std::size_t most_rows);

}  // namespace ippkit::report
