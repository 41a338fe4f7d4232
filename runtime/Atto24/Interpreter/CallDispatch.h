// How the interpreter makes a system call.
#pragma once

#include <cstdint>

namespace attort::atto24 {

struct Thread;

struct CallSummary {
  const char *name; ///< Empty if it has none.
  int32_t cellCount;
};

/// Null if there is no such call.
const CallSummary *findCall(int32_t number);

/// Makes the call of the `sys` instruction at the running thread's ip, and moves the ip on.
/// If it fails, with a message, nothing has changed.
bool makeCall(Thread &thread, int32_t number);

} // namespace attort::atto24
