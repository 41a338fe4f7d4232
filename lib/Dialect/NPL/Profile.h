// Which cells are a program's arrays, and which its variables? NPL does not say, and a proof would
// have to follow every loop counter. So the compiler runs the program for a moment, on made-up
// input, and watches where its pointers and jumps go. The answer is only a hint: compiled code
// checks it, and a wrong one costs time but nothing else.
#pragma once

#include "CellUses.h"

namespace attoc::npl {

struct Profile {
  CellSet readByPointers;
  CellSet writtenByPointers;
  /// By the slot of a jump: where it went.
  std::array<SlotSet, slotCount> targets;
  bool isComplete = false; ///< The run ended, and read no input.
};

Profile runProfile(const Program &program, const CellUses &uses);

} // namespace attoc::npl
