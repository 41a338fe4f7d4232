// A plan is the control flow that compiled code will have, and what it may assume along the way.
//
// Taken as it stands, NPL leaves an optimiser nothing to work with: each jump may go anywhere, and
// each store through a pointer may change any cell. The *general* plan accepts that. The *fast*
// plan bets that pointers keep away from the program's variables. Those can then live in registers
// or be constants, and most jumps have one target. Where a run loses the bet, it goes on in general
// code.
#pragma once

#include "Knowledge.h"

namespace attoc::npl {

using StepId = unsigned;

/// One copy of a slot. The fast plan copies a subroutine for each call, so that it returns
/// directly.
struct Step {
  unsigned slot; ///< Program::end() stands for the end.
  Knowledge before;
  std::optional<StepId> next = {};
  /// Of a jump: the slots that its cell is expected to hold, and their steps.
  std::vector<std::pair<uint8_t, StepId>> targets = {};
  bool isPointerSafe = false; ///< It is proved to keep the bet.
};

struct Plan {
  CellSet guarded;         ///< No pointer may write these.
  CellSet inRegisters;     ///< Nor read these, since memory does not have their values.
  SlotSet seldomCarries;   ///< The carry is seldom set when these start.
  std::vector<Step> steps; ///< It starts at the first.

  /// The cells that the instruction's pointer must not reach.
  const CellSet &forbiddenTo(Instruction instruction) const {
    return instruction.shape() == Shape::Writes ? guarded : inRegisters;
  }
  /// By StepId.
  std::vector<unsigned> countWaysIn() const;
};

/// Its steps are the slots, in order.
Plan planGeneral(const Program &program);
Plan planFast(const Program &program);

/// SafePointers.cpp
void findSafePointers(const Program &program, Plan &plan);

} // namespace attoc::npl
