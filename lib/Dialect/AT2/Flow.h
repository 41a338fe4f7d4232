// Where control can go in an AT2 program. A position is the index of a statement, or their number,
// which is the end.
#pragma once

#include "Program.h"

#include "llvm/ADT/BitVector.h"

namespace attoc::at2 {

/// The positions that can follow a statement. For a `call` that is the one it returns to.
llvm::SmallVector<size_t, 2> successorsOf(const Program &program, size_t position);

/// The positions that can be reached with no call in progress. A `ret` there is an error.
llvm::BitVector findOutermost(const Program &program);

} // namespace attoc::at2
