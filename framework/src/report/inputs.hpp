#pragma once

// What a report is drawn from: a study's stored results, and what their analysis found.

#include "study/analysis/summary.hpp"

namespace ippkit::report {

using statistics::Comparison;
using statistics::Estimate;
using statistics::Finding;
using study::FamilySummary;
using study::Measure;
using study::MethodPair;
using study::MethodSummary;
using study::Summary;

}  // namespace ippkit::report
