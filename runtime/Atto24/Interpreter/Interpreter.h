// The plain interpreter, which alone knows every rule of the machine.
#pragma once

#include <cstdint>

namespace attort::atto24 {

struct Thread;

enum class Stepped : uint8_t { Normally, OverBreakpoint };

/// Runs the running thread's next instruction. An error is trapped or reported here.
Stepped step();

/// The instruction at the running thread's ip has failed: traps the error, or reports it.
void raiseError(Thread &thread);

} // namespace attort::atto24
