// Takes the place of MinGW's sin, cos and tan. Those leave it to the x87 to reduce an angle, and it
// knows only 66 bits of pi: sin(pi) is wrong in the fifth digit, and sin(1e22) in all. Here the
// angle is reduced exactly, by Payne and Hanek's method, and the x87 does the rest.

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace {

using Wide = unsigned __int128;

/// The bits of 2/pi, after a word for those before the point.
constexpr uint64_t twoOverPi[] = {
    0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041,
    0xFE5163ABDEBBC561, 0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E,
    0xE88235F52EBB4484, 0xE99C7026B45F7E41, 0x3991D639835339F4, 0x9C845F8BBDF9283B,
    0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7, 0x4F463F669E5FEA2D,
    0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB};

/// Bits `first` to `first` + 63 after the point, counted from 1.
Wide bitsOfTwoOverPi(int first) {
  int index = first + 63;
  return (Wide{twoOverPi[index / 64]} << 64 | twoOverPi[(index / 64) + 1]) << index % 64 >> 64;
}

struct Angle {
  unsigned quarterTurns;
  long double rest; ///< Within an eighth of a turn of 0.
};

Angle reduce(double x) {
  if (!std::isfinite(x) || std::fabs(x) <= std::numbers::pi / 4)
    return {0, x};
  // |x| is whole * 2^exponent. The bits of 2/pi before those used here add only full turns.
  auto bits = std::bit_cast<uint64_t>(std::fabs(x));
  uint64_t whole = (bits & ((uint64_t{1} << 52) - 1)) | uint64_t{1} << 52;
  int exponent = static_cast<int>(bits >> 52) - 1075;
  Wide turns = (whole * bitsOfTwoOverPi(exponent - 1) << 64) +
               (whole * bitsOfTwoOverPi(exponent + 63)) +
               (whole * bitsOfTwoOverPi(exponent + 127) >> 64);
  if (x < 0)
    turns = -turns;

  // `turns` is the fraction of a turn, in units of 2^-128.
  Wide rest = turns << 2;
  long double quarters =
      (static_cast<int64_t>(rest >> 64) * 0x1p-64L) + (static_cast<uint64_t>(rest) * 0x1p-128L);
  return {static_cast<unsigned>((turns + (Wide{1} << 125)) >> 126),
          quarters * (std::numbers::pi_v<long double> / 2)};
}

double sineOf(Angle angle, unsigned moreQuarters) {
  unsigned quarters = angle.quarterTurns + moreQuarters;
  long double value = quarters & 1 ? cosl(angle.rest) : sinl(angle.rest);
  return static_cast<double>(quarters & 2 ? -value : value);
}

} // namespace

extern "C" {

double sin(double x) { return sineOf(reduce(x), 0); }
double cos(double x) { return sineOf(reduce(x), 1); }

double tan(double x) {
  Angle angle = reduce(x);
  long double value = tanl(angle.rest);
  return static_cast<double>(angle.quarterTurns & 1 ? -1 / value : value);
}
}
