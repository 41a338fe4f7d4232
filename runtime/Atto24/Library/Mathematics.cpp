// The math.* calls. Most are the C library's functions, with the same NaNs on every target.

#include "Atto24/Library/Calls.h"
#include "Common/NaN.h"

#include <utility>

namespace attort::atto24 {
namespace {

/// The GNU C library's cbrt can be several units out, even for a perfect cube. Rounded to 26 bits,
/// it is exact wherever a double can be, and so is its square; one step of Halley's method follows.
double cubeRoot(double x) {
  if (x == 0 || !std::isfinite(x))
    return x;
  constexpr uint64_t unit = uint64_t{1} << 27;
  auto root = std::bit_cast<double>((std::bit_cast<uint64_t>(std::cbrt(x)) + unit / 2) & -unit);
  double quotient = x / (root * root);
  return root + (root * ((quotient - root) / (root + root + quotient)));
}

/// What is lost when x * x is rounded, by Dekker's splitting.
double errorOfSquare(double x) {
  double spread = x * (0x1p27 + 1);
  double high = spread - (spread - x);
  double low = x - high;
  return (((high * high) - (x * x)) + (2 * high * low)) + (low * low);
}

/// The GNU C library's hypot would tie a program to version 2.35, where all else needs 2.34. One
/// step of Newton's method, on the exact residue, mends the plain formula.
double hypotenuse(double x, double y) {
  if (std::isinf(x) || std::isinf(y))
    return INFINITY;
  double large = std::fabs(x);
  double small = std::fabs(y);
  if (large < small)
    std::swap(large, small);
  if (!(small > large * 0x1p-30))
    return large + (small * 0);
  // So that the squares neither overflow nor lose bits.
  double scale = 1;
  if (large > 0x1p400)
    scale = 0x1p-600;
  else if (large < 0x1p-400)
    scale = 0x1p700;
  large *= scale;
  small *= scale;
  double root = std::sqrt((large * large) + (small * small));
  double residue = (((large * large) - (root * root)) + (small * small)) +
                   (errorOfSquare(large) + errorOfSquare(small) - errorOfSquare(root));
  return (root + (residue / (2 * root))) / scale;
}

} // namespace

extern "C" {

double atto24_math_abs(double x) { return std::fabs(x); }
double atto24_math_sqrt(double x) { return passNaN(std::sqrt(x), x, x); }
double atto24_math_cbrt(double x) { return passNaN(cubeRoot(x), x, x); }
double atto24_math_hypot(double x, double y) { return passNaN(hypotenuse(x, y), x, y); }
double atto24_math_sin(double x) { return passNaN(std::sin(x), x, x); }
double atto24_math_cos(double x) { return passNaN(std::cos(x), x, x); }
double atto24_math_tan(double x) { return passNaN(std::tan(x), x, x); }
double atto24_math_asin(double x) { return passNaN(std::asin(x), x, x); }
double atto24_math_acos(double x) { return passNaN(std::acos(x), x, x); }
double atto24_math_atan(double x) { return passNaN(std::atan(x), x, x); }
double atto24_math_ceil(double x) { return passNaN(std::ceil(x), x, x); }
double atto24_math_floor(double x) { return passNaN(std::floor(x), x, x); }
double atto24_math_round(double x) { return passNaN(std::round(x), x, x); }
double atto24_math_int(double x) { return wrapToInt(x); }
double atto24_math_pow(double x, double y) { return passNaN(std::pow(x, y), x, y); }
double atto24_math_log(double x) { return passNaN(std::log(x), x, x); }
/// The bound is the original's.
double atto24_math_finite(double x) { return x > -INFINITY && x < 0x1p32; }
}

} // namespace attort::atto24
