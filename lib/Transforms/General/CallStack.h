// A stack of calls in memory, for where native calls will not do.
#pragma once

#include "attoc/AIR/Builder.h"

namespace attoc::air {

/// A frame is the number of the place to go back to, and the registers saved there.
class CallStack {
public:
  using Saved = std::vector<RegisterId>;

  /// `builder` is in the prologue of the function that is to use the stack.
  explicit CallStack(Builder &builder);

  /// Ends the present block with a call of `target`, and goes on in the block that it returns to.
  /// The saved registers are integers.
  void call(BlockId target, llvm::ArrayRef<RegisterId> saved);
  /// Where a return jumps. With no call in progress, the function itself returns.
  BlockId returnBlock() const { return returning; }
  /// Comes after the last `call`.
  void finish();

private:
  void push(llvm::ArrayRef<RegisterId> saved, int64_t place);
  /// Gives the index of the first word that it took off.
  Value drop(size_t count);

  Builder &builder;
  MemoryId words;
  MemoryId height;
  BlockId returning;
  std::vector<std::pair<int64_t, BlockId>> places;
};

/// Puts in a local each value that is in use across a call, since such a call is to end its block.
/// Gives, for each `call` or `gosub` of the block, the locals that are in use across it.
std::vector<CallStack::Saved> keepValuesAcrossCalls(Module &module, Function &function, BlockId id);

/// Makes each `gosub` and `ret` of a function a jump.
void expandGosubs(Module &module, Function &function);

} // namespace attoc::air
