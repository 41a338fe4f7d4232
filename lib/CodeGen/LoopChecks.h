// The checks in a loop that could be made once, before it starts: comparisons that guard its usual
// path, and tests of the cells that it uses.
#pragma once

#include "Intervals.h"

#include "abi/Cells.h"

#include "llvm/ADT/MapVector.h"

namespace attoc::codegen {

struct LoopChecks {
  /// A comparison, and the value that it has if all the `conditions` hold.
  struct Guard {
    bool value;
    const llvm::SCEV *index; ///< What it keeps from 0 up to a 32-bit limit, if anything.
    llvm::SmallVector<Condition, 2> conditions;
  };

  struct Test {
    attort::CellAccess access;
    const llvm::SCEV *address;
    Interval addresses;
  };

  llvm::MapVector<llvm::Use *, Guard> guards;
  llvm::MapVector<llvm::CallInst *, Test> tests;
  /// How many passes the innermost loops are expected to make in all. Tests need it.
  const llvm::SCEV *work = nullptr;

  bool empty() const { return guards.empty() && tests.empty(); }
  /// These make all the checks of an inner loop, and know as much about each.
  bool include(const LoopChecks &inner) const;
};

LoopChecks findLoopChecks(const llvm::Loop &loop, const llvm::LoopInfo &loops,
                          llvm::ScalarEvolution &evolution, const llvm::DominatorTree &dominators);

} // namespace attoc::codegen
