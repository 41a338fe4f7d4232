// The format in which programs print numbers.
#pragma once

namespace attort::atto24 {

/// As C's %g does, but every NaN is `nan`.
void printNumber(double value);

} // namespace attort::atto24
