// A version of a program is the control flow that compiled code will have, and what it may assume
// along the way. Taken as it stands, NPL leaves an optimiser nothing to work with: each jump may go
// anywhere, and each store through a pointer may change any cell. So there are three.
//
// - The *baseline* accepts that. It can be entered at any slot, and keeps every cell in memory.
// - The *speculative* version assumes that pointers keep away from the program's variables. Those
//   can then live in registers or be constants, and most jumps have one target. Guards check the
//   assumptions, and when one fails the run deoptimises to the general version for good.
// - The *general* version assumes nothing, and still has tight loops: it only prefers the likely
//   jumps, and optimises each loop by itself. After an unlikely jump it runs a copy of the baseline
//   up to the head of the next loop.
#pragma once

#include "Knowledge.h"

#include "attoc/Analysis/Loops.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace attoc::npl {

class Prediction;

using StepId = unsigned;

/// One copy of a slot. The speculative version copies a subroutine for each call, so that it
/// returns directly.
struct Step {
  unsigned slot; ///< Program::end() stands for the end.
  Knowledge before;
  std::optional<StepId> next = {};
  /// Of a jump: the slots that its cell is expected to hold, and their steps.
  std::vector<std::pair<uint8_t, StepId>> targets = {};
  bool isPointerSafe = false; ///< It is proved to need no guard.
  CellSet cached = {};        ///< These have their values in registers, and in memory too.
  /// In a versioned loop, the step of which this is a copy. `before` is then checked on the way in,
  /// and after a store through a pointer.
  std::optional<StepId> unversioned = {};

  void redirect(llvm::function_ref<StepId(StepId)> replacement);
};

struct Version {
  CellSet guarded;             ///< No pointer may write these.
  CellSet inRegisters;         ///< Nor read these, since memory does not have their values.
  SlotSet seldomCarries;       ///< The carry is seldom set when these start.
  std::vector<Step> steps;     ///< It starts at the first, unless it has entries.
  std::vector<StepId> entries; ///< By slot, up to the end, if it can be entered anywhere.

  /// The cells that the instruction's pointer must not reach.
  const CellSet &forbiddenTo(Instruction instruction) const {
    return instruction.shape() == Shape::Writes ? guarded : inRegisters;
  }
  air::Graph flow() const;
  /// Of steps. Each comes before those inside it.
  std::vector<air::Loop> findLoops() const;
  /// By StepId.
  std::vector<unsigned> countWaysIn() const;
};

/// Its steps are the slots, in order.
Version makeBaseline(const Program &program);
Version makeGeneral(const Program &program, const Prediction &prediction);

/// Speculate.cpp
Version makeSpeculative(const Program &program, const Prediction &prediction);

/// SafePointers.cpp
void findSafePointers(const Program &program, Version &version);

/// Loops.cpp
void promoteCells(const Program &program, Version &version);
void versionLoops(const Program &program, const Prediction &prediction, Version &version);

} // namespace attoc::npl
