// A stack of calls in memory, for where native calls will not do.
#pragma once

#include "attoc/AIR/Builder.h"

namespace attoc::air {

/// A frame is the number of the place to go back to, and the registers saved there.
class CallStack {
public:
  /// `builder` is in the function that is to have the stack, which no other call of it shares.
  explicit CallStack(Builder &builder);

  /// Ends the present block with a call of `target`, and goes on in the block that it returns to.
  void call(BlockId target, llvm::ArrayRef<RegisterId> saved);
  /// Where a return jumps. With no call in progress, the function itself returns.
  BlockId returnBlock() const { return returning; }
  /// Comes after the last `call`.
  void finish();

private:
  Value slot(size_t index);

  Builder &builder;
  MemoryId words;
  MemoryId numbers;
  RegisterId height;
  BlockId returning;
  std::vector<std::pair<int64_t, BlockId>> places;
};

/// Makes each `gosub` and `ret` of a function a jump.
void expandGosubs(Module &module, Function &function);

} // namespace attoc::air
