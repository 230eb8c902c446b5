#pragma once

// What a report is drawn from: a study's stored results, and what their analysis found.

#include "study/analysis/summary.hpp"

namespace ippkit::report {

using statistics::Comparison;
using statistics::Estimate;
using statistics::Finding;
using study::FamilySummary;
using study::Measure;
using study::MethodSummary;
using study::Pair;
using study::Summary;

}  // namespace ippkit::report
