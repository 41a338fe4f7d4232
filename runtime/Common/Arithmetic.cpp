// The slow ways of AIR's arithmetic, which compiled code calls when its fast way does not apply.

#include "Common/Entries.h"
#include "Common/NaN.h"
#include "abi/Conversions.h"

#include <cmath>

int32_t atto_wrap(double x) { return attort::wrapToInt(x); }

double atto_remainder(double x, double y) {
  if (std::fabs(x) < 0x1p63 && std::fabs(y) < 0x1p63) {
    auto wholeX = static_cast<int64_t>(x);
    auto wholeY = static_cast<int64_t>(y);
    if (static_cast<double>(wholeX) == x && static_cast<double>(wholeY) == y && wholeY != 0)
      return std::copysign(static_cast<double>(wholeX % wholeY), x);
  }
  return attort::passNaN(std::fmod(x, y), x, y);
}

int32_t atto_single_quotient(int64_t x, int64_t y) {
  return attort::wrapToInt(static_cast<float>(static_cast<double>(x) / static_cast<double>(y)));
}

int64_t atto_round_to_single(int64_t x) { return static_cast<int64_t>(static_cast<float>(x)); }

int64_t atto_round_to_double(int64_t x) { return static_cast<int64_t>(static_cast<double>(x)); }
