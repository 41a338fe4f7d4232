// The slow ways of AIR's arithmetic, which compiled code calls when its fast way does not apply.

#include "Common/Entries.h"
#include "Common/NaN.h"
#include "abi/Conversions.h"

#include <cmath>

double atto_remainder(double x, double y) {
  if (std::fabs(x) < 0x1p63 && std::fabs(y) < 0x1p63) {
    auto wholeX = static_cast<int64_t>(x);
    auto wholeY = static_cast<int64_t>(y);
    if (static_cast<double>(wholeX) == x && static_cast<double>(wholeY) == y && wholeY != 0)
      return std::copysign(static_cast<double>(wholeX % wholeY), x);
  }
  return attort::passNaN(std::fmod(x, y), x, y);
}
