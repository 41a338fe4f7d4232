// Finds the registers and flags whose values nothing can see, so that speculative code need not
// keep them for the case that it deoptimises.
//
// This is liveness, on the machine's own instructions. It holds only while the code is as compiled
// and the error handler is one of those found here, which the runtime sees to.
#pragma once

#include "Analysis/Discover.h"

namespace attoc::atto24 {

struct DeadRegisters {
  std::vector<uint32_t> before; ///< By address: a bit for each Register.
  std::vector<int32_t> handlers;
};

DeadRegisters findDeadRegisters(const Image &image, const Code &code);

} // namespace attoc::atto24
