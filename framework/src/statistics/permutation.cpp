#include "statistics/permutation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ippkit/random.hpp"

namespace ippkit::statistics {
namespace {

/// 2^13 flips are the most that cost no more than sampling does.
constexpr std::size_t kMostExact = 13;
/// More samples steady p, at a cost in time. Near 0.05, these leave it a standard error of 0.002
/// and 0.005. A shuffle costs as much as a flip of every pair, so there are fewer.
constexpr std::size_t kSampledFlips = 9999;
constexpr std::size_t kShuffles = 1999;
/// Where a bound puts p below this, the bound is given and nothing is sampled.
constexpr double kNegligible = 0.01;
/// A statistic that equals the observed one, but for rounding, counts as being as extreme.
constexpr double kAsExtreme = 1 - 1e-9;

/// The observed outcome counts as one of the samples, which keeps a sampled test valid.
double sampled_p(std::size_t as_extreme, std::size_t samples) {
  return static_cast<double>(as_extreme + 1) / static_cast<double>(samples + 1);
}

/// Grows with the size of the paired t statistic, but stays finite.
double pair_statistic(const std::vector<double>& first, const std::vector<double>& second) {
  double sum = 0;
  double squares = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    const double difference = first[i] - second[i];
    sum += difference;
    squares += difference * difference;
  }
  return squares > 0 ? sum * sum / squares : 0;
}

}  // namespace

double sign_flip_p(std::span<const Row> differences) {
  std::vector<double> terms;
  for (const Row& row : differences) {
    if (row.values.front() != 0) {
      terms.push_back(row.weight * row.values.front());
    }
  }
  const double observed = kAsExtreme * std::abs(std::accumulate(terms.begin(), terms.end(), 0.0));
  const bool exact = terms.size() <= kMostExact;
  const double squares = std::inner_product(terms.begin(), terms.end(), terms.begin(), 0.0);
  if (const double hoeffding = exact ? 1 : 2 * std::exp(-observed * observed / (2 * squares));
      hoeffding < kNegligible) {
    return hoeffding;
  }
  const std::size_t flips = exact ? std::size_t{1} << terms.size() : kSampledFlips;
  Random random(1);
  std::size_t as_extreme = 0;
  for (std::size_t flip = 0; flip < flips; ++flip) {
    std::uint64_t signs = flip;
    double sum = 0;
    for (std::size_t i = 0; i < terms.size(); ++i, signs >>= 1U) {
      signs = !exact && i % 64 == 0 ? random.bits() : signs;
      sum += terms[i] * (2 * static_cast<double>(signs & 1U) - 1);
    }
    as_extreme += std::abs(sum) >= observed ? 1 : 0;
  }
  return exact ? static_cast<double>(as_extreme) / static_cast<double>(flips)
               : sampled_p(as_extreme, flips);
}

std::vector<double> shuffled_p(std::span<const Row> rows,
                               std::span<const std::pair<std::size_t, std::size_t>> pairs) {
  std::vector<std::vector<double>> columns(rows.front().values.size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      columns[i].push_back(row.weight * row.values[i]);
    }
  }
  const auto statistic_of = [&](std::size_t pair) {
    return pair_statistic(columns[pairs[pair].first], columns[pairs[pair].second]);
  };
  std::vector<std::size_t> order(pairs.size());  // By rising statistic.
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> observed(pairs.size());
  std::ranges::transform(order, observed.begin(), statistic_of);
  std::ranges::stable_sort(order, {}, [&](std::size_t pair) { return observed[pair]; });

  Random random(1);
  std::vector<std::size_t> as_extreme(pairs.size());
  for (std::size_t shuffle = 0; shuffle < kShuffles; ++shuffle) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (std::size_t i = columns.size(); i > 1; --i) {
        std::swap(columns[i - 1][row], columns[random.below(i)][row]);
      }
    }
    for (double largest = 0; const std::size_t pair : order) {
      largest = std::max(largest, statistic_of(pair));
      as_extreme[pair] += largest >= kAsExtreme * observed[pair] ? 1 : 0;
    }
  }
  std::vector<double> p(pairs.size());
  double highest = 0;
  for (auto pair = order.rbegin(); pair != order.rend(); ++pair) {
    p[*pair] = highest = std::max(highest, sampled_p(as_extreme[*pair], kShuffles));
  }
  return p;
}

}  // namespace ippkit::statistics
