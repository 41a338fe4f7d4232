// The math.* calls. Most are the C library's functions, with the same NaNs on every target.

#include "Atto24/Calls.h"
#include "Common/NaN.h"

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

} // namespace

extern "C" {

double atto24_math_abs(double x) { return std::fabs(x); }
double atto24_math_sqrt(double x) { return passNaN(std::sqrt(x), x, x); }
double atto24_math_cbrt(double x) { return passNaN(cubeRoot(x), x, x); }
double atto24_math_hypot(double x, double y) { return passNaN(std::hypot(x, y), x, y); }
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
