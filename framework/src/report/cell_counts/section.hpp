#pragma once

#include "report/extra_section.hpp"

namespace ippkit::report {

/// The tables and figures of the HIPP paper. What they show is defined in sim/cell_counts.hpp.
ExtraSection cell_count_section(const study::Results& results);

}  // namespace ippkit::report
