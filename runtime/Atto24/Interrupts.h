// Interrupts: a table of handlers, which all run in thread 0, and a stack of those still open.
#pragma once

#include <cstdint>

namespace attort::atto24 {

/// Raised by each `jmp` and `call` of a guest.
constexpr int32_t jumpInterrupt = 0;
/// Whether that one has a handler, for the guests' jumps to ask cheaply.
extern bool jumpsInterrupt;

/// Takes an interrupt, if it has a handler. The running thread's ip is already where it will go on.
/// Only thread 0's can fail.
bool raiseInterrupt(int32_t number);

} // namespace attort::atto24
