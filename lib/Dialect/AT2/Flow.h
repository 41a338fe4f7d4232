// Where control can go in an AT2 program. A position is the index of a statement, or their number,
// which is the end.
#pragma once

#include "Program.h"

#include "llvm/ADT/BitVector.h"

namespace attoc::at2 {

/// The positions that can follow a statement. For a `call` that is the one it returns to.
llvm::SmallVector<size_t, 2> successorsOf(const Program &program, size_t position);

/// Each member is by position.
struct Flow {
  explicit Flow(const Program &program);

  /// If a `ret` can be reached, other than that of a later call: by how much the stack has grown
  /// there, on one of the ways.
  std::vector<std::optional<int64_t>> growthToReturn;
  llvm::BitVector isReached;
  /// It can be reached with no call in progress. A `ret` there is an error.
  llvm::BitVector isOutermost;

  /// By how much a statement grows the stack; nothing for a call that never returns.
  std::optional<int64_t> growthOf(const Statement &statement) const;

private:
  void findReturning(const Program &program);
  llvm::BitVector findReached(const Program &program, bool entersCalls) const;
};

} // namespace attoc::at2
