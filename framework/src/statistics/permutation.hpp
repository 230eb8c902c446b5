#pragma once

// If methods are equal, it is chance which of them got which result in a unit. These tests deal the
// results out again and ask how often that gives as clear a lead. They assume no distribution, so
// they hold where failures make Student's t too sure. The same input gives the same answer.

#include <span>
#include <utility>
#include <vector>

#include "statistics/units.hpp"

namespace ippkit::statistics {

/// Fisher's test of the paired differences in the rows' first values; two-sided. Exact for up to
/// 13 differences other than 0, and sampled above that.
double sign_flip_p(std::span<const Row> differences);

/// A p for each pair of columns, corrected for all of `pairs` by Westfall and Young's step-down: a
/// pair's lead is set against the clearest among itself and the pairs that are less clear.
std::vector<double> shuffled_p(std::span<const Row> rows,
                               std::span<const std::pair<std::size_t, std::size_t>> pairs);

}  // namespace ippkit::statistics
