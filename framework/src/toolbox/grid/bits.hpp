#pragma once

#include <cstddef>
#include <cstdint>

namespace ippkit {

inline constexpr std::uint64_t kAllBits = ~std::uint64_t{0};

// The baseline x86-64 has no instruction for this, and the library call is slower.
inline std::size_t count_bits(std::uint64_t word) {
  word -= (word >> 1U) & 0x5555555555555555ULL;
  word = (word & 0x3333333333333333ULL) + ((word >> 2U) & 0x3333333333333333ULL);
  return (((word + (word >> 4U)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56U;
}

}  // namespace ippkit
