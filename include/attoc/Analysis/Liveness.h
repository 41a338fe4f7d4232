// Which registers hold a value that something will use. A use counts only if it has an effect or
// leads to one, so a counter that nothing else reads is not kept alive by its own loop.
#pragma once

#include "attoc/Analysis/Dataflow.h"

#include "llvm/ADT/BitVector.h"

namespace attoc::air {

class Liveness {
public:
  /// Sees an instruction that is needed, and what is live just after it.
  using Observer = llvm::function_ref<void(const Instruction &, const llvm::BitVector &)>;

  /// `observe` may add to the signature of a callee.
  Liveness(const Module &module, const Function &function, Observer observe = nullptr);

  /// By RegisterNumbers.
  const llvm::BitVector &atStart(BlockId block) const { return starts[block]; }
  /// Goes through a block from its end, and gives what is live at its start.
  llvm::BitVector walk(const Block &block, Observer observe) const;

private:
  bool isNeeded(const Instruction &instruction, const llvm::BitVector &live) const;
  void step(const Instruction &instruction, llvm::BitVector &live) const;

  const Module &module;
  const Function &function;
  RegisterNumbers numbers;
  Table<BlockId, llvm::BitVector> starts;
};

} // namespace attoc::air
