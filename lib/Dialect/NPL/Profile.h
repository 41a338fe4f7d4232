// Which cells are a program's arrays, and which its variables? NPL does not say, and a proof would
// have to follow every loop counter. So the compiler runs the program for a moment, on made-up
// input, and watches where its pointers and jumps go. The answer is only a hint: compiled code
// checks it, and a wrong one costs time but nothing else.
#pragma once

#include "Program.h"

namespace attoc::npl {

struct Trial {
  CellSet readByPointers;
  CellSet writtenByPointers;
  /// By the slot of a jump: where it went.
  std::array<SlotSet, slotCount> targets;
};

Trial runTrial(const Program &program);

} // namespace attoc::npl
