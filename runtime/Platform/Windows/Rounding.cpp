// MinGW's round gives 1 for the number just below a half. The runtime is linked before the C
// library, so these take its place, in compiled code too.

#include <cmath>

extern "C" {

double round(double x) {
  double whole = std::trunc(x);
  return std::fabs(x - whole) >= 0.5 ? whole + std::copysign(1.0, x) : whole;
}

float roundf(float x) {
  float whole = std::trunc(x);
  return std::fabs(x - whole) >= 0.5F ? whole + std::copysign(1.0F, x) : whole;
}
}
