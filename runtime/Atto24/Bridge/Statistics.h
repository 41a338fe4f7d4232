// What ATTO_STATS=1 reports as the program ends: how much was interpreted, and why.
#pragma once

#include "abi/Bridge.h"

namespace attort::atto24 {

struct Statistics {
  bool isOn;
  bool abandonedSpeculation;
  int64_t interpreted; ///< Instructions.
  int64_t entries;     ///< Into compiled code.
};

extern Statistics statistics;

void startStatistics();
void countDeopt(int32_t address, DeoptReason reason);
/// The deoptimisation that was last counted was for a run-time error.
void blameError(int32_t address, DeoptReason reason);

} // namespace attort::atto24
