// Chooses the Op for an instruction.
#pragma once

#include "Atto24/Interpreter/ThreadedCode.h"

namespace attort::atto24 {

/// Fills in the Op at an address in memory, and tags the cells that it is made from. Gives their
/// number.
int32_t decode(Op &op, Thread &thread, int32_t address);

} // namespace attort::atto24
