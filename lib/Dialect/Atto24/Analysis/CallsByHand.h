// Finds the jumps that are calls in all but name: `push back; jmp work`, where `work` ends with
// `pop %B; jmp %B`. The return address may as well be left in a register or a cell. Compiled code
// checks that each such call comes back where it was expected to.
#pragma once

#include "Analysis/Discover.h"

namespace attoc::atto24 {

/// For each such `jmp`, the address to which control is likely to come back.
using CallsByHand = llvm::DenseMap<Address, Address>;

CallsByHand findCallsByHand(const Image &image, const Code &code);

} // namespace attoc::atto24
