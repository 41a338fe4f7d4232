// Ways of changing a function that several passes share.
#pragma once

#include "attoc/AIR/Builder.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace attoc::air {

/// Builds a block anew from its old instructions, so constants are folded on the way.
class Rewriter : public Builder {
public:
  using Builder::Builder;

  /// `visit` emits what is to stand for an old instruction, and gives what stands for its result.
  /// Once it has ended the block, the rest is dropped.
  void rewrite(BlockId block, llvm::function_ref<Value(const Instruction &)> visit);

  /// What stands for an old value.
  Value map(Value old) const { return old.isResult() ? results[old.number()] : old; }
  /// An old instruction with its operands mapped.
  Instruction mapped(const Instruction &old) const;
  Value keep(const Instruction &old) { return append(mapped(old)); }

  /// Makes a block that `fill` fills, and comes back to the present one.
  BlockId sideBlock(std::string name, llvm::function_ref<void()> fill);

private:
  std::vector<Value> results;
};

/// Puts an empty block before the first, at the same address, and gives the old one's new id.
BlockId addPrologue(Function &function);
void removeUnreachableBlocks(Function &function);
/// Replaces each of a function's locals by a new register of the module.
void shareLocals(Module &module, Function &function);

bool haveSignatures(const Module &module);

/// The module's registers that have a role, in order.
std::vector<RegisterId> registersWithRole(const Module &module, Register::Role role);
/// Those that the interpreter shares: the state, and the cursor.
std::vector<RegisterId> machineRegisters(const Module &module);
/// As an i32 or an f64, in which the runtime keeps the machine's registers.
Value widenForRuntime(Builder &builder, Value value);

} // namespace attoc::air
