#pragma once

// The inner loops of Packing, over rows of floats whose length is a multiple of kBatch. Sums are
// taken in a fixed order, so the results do not depend on the processor's vector width.

#include <algorithm>
#include <cstdint>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_VECTORS
#endif

namespace ippkit::watchman {

inline constexpr int kBatch = 8;
using Floats = float __attribute__((vector_size(4 * kBatch), aligned(4), may_alias));
using Ints = std::int32_t __attribute__((vector_size(4 * kBatch), aligned(4), may_alias));

[[gnu::always_inline]] inline Floats& batch(float* row) { return *reinterpret_cast<Floats*>(row); }
[[gnu::always_inline]] inline const Floats& batch(const float* row) {
  return *reinterpret_cast<const Floats*>(row);
}
[[gnu::always_inline]] inline void drop_signs(Floats& values) {
  values = reinterpret_cast<Floats>(reinterpret_cast<Ints>(values) & 0x7FFFFFFF);
}
[[gnu::always_inline]] inline float total(const Floats& values) {
  const auto half = __builtin_shufflevector(values, values, 0, 1, 2, 3) +
                    __builtin_shufflevector(values, values, 4, 5, 6, 7);
  const auto quarter = half + __builtin_shufflevector(half, half, 2, 3, 2, 3);
  return quarter[0] + quarter[1];
}

[[gnu::always_inline]] inline float sum_of(const float* row, int lanes) {
  Floats sum{};
  for (int i = 0; i < lanes; i += kBatch) {
    sum += batch(row + i);
  }
  return total(sum);
}

/// The sum of |a - b|.
[[gnu::always_inline]] inline float sum_of_gaps(const float* a, const float* b, int lanes) {
  Floats sum{};
  for (int i = 0; i < lanes; i += kBatch) {
    Floats gap = batch(a + i) - batch(b + i);
    drop_signs(gap);
    sum += gap;
  }
  return total(sum);
}

/// Adds `step` times the rise from `from` to `to` to the flows. Returns the cap, not below 0, by
/// which their sizes stand out by `allowance` in all: Newton's method finds it from `cap`.
[[gnu::always_inline]] inline float push_flows(float* flows, const float* from, const float* to,
                                               float step, float allowance, float cap, int lanes) {
  Floats excess{};
  Ints above{};
  for (int i = 0; i < lanes; i += kBatch) {
    Floats size = batch(flows + i) += step * (batch(to + i) - batch(from + i));
    drop_signs(size);
    size -= cap;
    const Ints is_above = size > 0;
    excess += reinterpret_cast<Floats>(reinterpret_cast<Ints>(size) & is_above);
    above -= is_above;
  }
  const Floats counts = __builtin_convertvector(above, Floats);
  return std::max(cap + (total(excess) - allowance) / std::max(total(counts), 1.0F), 0.0F);
}

/// Cuts the flows back to `cap` either way, and books them at both ends.
[[gnu::always_inline]] inline void cap_flows(float* flows, float cap, float* unmet_from,
                                             float* unmet_to, int lanes) {
  const Floats most = Floats{} + cap;
  const Floats least = -most;
  for (int i = 0; i < lanes; i += kBatch) {
    Floats flow = batch(flows + i);
    flow = flow < most ? flow : most;
    flow = flow > least ? flow : least;
    batch(flows + i) = flow;
    batch(unmet_from + i) += flow;
    batch(unmet_to + i) -= flow;
  }
}

/// Raises the heights that have an owner by `step` times the unmet flow, which it clears.
[[gnu::always_inline]] inline void raise_heights(float* heights, float* ahead, float* unmet,
                                                 const int* owners, float step, int lanes) {
  for (int i = 0; i < lanes; i += kBatch) {
    const Ints is_owned = *reinterpret_cast<const Ints*>(owners + i) >= 0;
    const auto rise =
        reinterpret_cast<Floats>(reinterpret_cast<Ints>(step * batch(unmet + i)) & is_owned);
    batch(heights + i) += rise;
    batch(ahead + i) = batch(heights + i) + rise;
    batch(unmet + i) = Floats{};
  }
}

}  // namespace ippkit::watchman
