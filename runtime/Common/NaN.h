// A NaN's payload can name a register, so it has to survive arithmetic. Some processors drop it
// (RISC-V) and C libraries differ, so the runtime carries it over by hand.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

namespace attort {

constexpr int extraFractionBits = 29; ///< A double's, over a single's.

inline double quieten(double nan) {
  return std::bit_cast<double>(std::bit_cast<uint64_t>(nan) | uint64_t{1} << 51);
}

/// The result of an operation on x and y, made the same on every target if it is a NaN.
inline double passNaN(double result, double x, double y) {
  if (!std::isnan(result)) [[likely]]
    return result;
  if (std::isnan(x))
    return quieten(x);
  return std::isnan(y) ? quieten(y) : NAN;
}

inline double widenFloat(float x) {
  if (!std::isnan(x)) [[likely]]
    return x;
  auto bits = static_cast<uint64_t>(int64_t{std::bit_cast<int32_t>(x)});
  return std::bit_cast<double>(bits << extraFractionBits | 0x7FF8'0000'0000'0000);
}

/// The nearest single-precision number.
inline double roundToFloat(double x) {
  if (!std::isnan(x)) [[likely]]
    return static_cast<float>(x);
  return std::bit_cast<double>(std::bit_cast<uint64_t>(quieten(x)) >> extraFractionBits
                                                                          << extraFractionBits);
}

} // namespace attort
