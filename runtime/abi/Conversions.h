// The conversions that the compiler folds and the runtime performs, which must agree.
#pragma once

#include <bit>
#include <cstdint>

namespace attort {

/// Toward zero; the least int64_t if that does not fit, as for a NaN.
constexpr int64_t truncateToLong(double x) {
  return x > -0x1p63 && x < 0x1p63 ? static_cast<int64_t>(x) : INT64_MIN;
}

/// Toward zero, modulo 2^32; 0 for a NaN or an infinity.
constexpr int32_t wrapToInt(double x) {
  if (x > -0x1p63 && x < 0x1p63) [[likely]]
    return static_cast<int32_t>(static_cast<int64_t>(x));
  auto bits = std::bit_cast<uint64_t>(x);
  unsigned shift = (bits >> 52 & 0x7FF) - 1075;
  uint32_t magnitude = shift < 32 ? static_cast<uint32_t>(bits << shift) : 0;
  return static_cast<int32_t>(x < 0 ? 0 - magnitude : magnitude);
}

} // namespace attort
