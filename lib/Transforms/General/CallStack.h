// A stack of calls in memory, for where native calls will not do.
#pragma once

#include "Rewrite.h"

namespace attoc::air {

inline bool isCallOrGosub(const Instruction &instruction) {
  return instruction.op == Op::Call || instruction.op == Op::Gosub;
}

/// A frame is the number of the place to go back to, and the registers saved there.
class CallStack {
public:
  using Saved = std::vector<RegisterId>;

  /// `builder` is in the prologue of the function that is to use the stack.
  explicit CallStack(Rewriter &builder);

  /// Makes jumps of a block's returns, and of the calls for which `targetOf` gives a block. `saved`
  /// has, for each `call` or `gosub` in turn, the integer registers to keep across it. A return
  /// with no call in progress returns from the function.
  void turnIntoJumps(BlockId block, llvm::ArrayRef<Saved> saved,
                     llvm::function_ref<std::optional<BlockId>(const Instruction &)> targetOf);
  /// Comes after the last block.
  void finish();

private:
  /// Ends the present block, and goes on in the block that the call returns to.
  void call(BlockId target, llvm::ArrayRef<RegisterId> saved);
  void push(llvm::ArrayRef<RegisterId> saved, int64_t place);
  /// Gives the index of the first word that it took off.
  Value drop(size_t count);

  Rewriter &builder;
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
