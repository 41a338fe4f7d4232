// Drops what nothing reads. A function keeps an output only if it is live after some call, and its
// inputs are what is then live at its start. It begins from nothing and adds what proves needed, so
// a register that is merely handed round a recursion is dropped too.
#include "Passes.h"
#include "attoc/Analysis/Liveness.h"

namespace attoc::air {

namespace {

/// Keeps the list in order, and says whether the register is new to it.
bool include(std::vector<RegisterId> &list, uint32_t index) {
  auto place = llvm::partition_point(list, [&](RegisterId reg) { return reg.index < index; });
  if (place != list.end() && place->index == index)
    return false;
  list.insert(place, {index, false});
  return true;
}

void trimSignatures(Module &module) {
  Table<FunctionId, std::vector<RegisterId>> changed;
  for (Function &function : module.functions) {
    std::vector<RegisterId> &outputs = changed[changed.add({})];
    if (function.signature)
      outputs = std::move(function.signature->outputs);
    else
      for (uint32_t index = 0; index < module.registers.size(); ++index)
        outputs.push_back({index, false});
    function.signature.emplace();
  }

  FunctionQueue queue(module);
  auto demand = [&](const Instruction &instruction, const llvm::BitVector &live) {
    if (instruction.op == Op::Call)
      for (RegisterId reg : changed[instruction.callee()])
        if (live[reg.index] &&
            include(module.functions[instruction.callee()].signature->outputs, reg.index))
          queue.add(instruction.callee());
  };
  queue.drain([&](FunctionId id) {
    Function &function = module.functions[id];
    Liveness liveness(module, function, demand);
    if (function.kind == Function::Kind::Main || function.kind == Function::Kind::Stub)
      return;
    bool hasGrown = false;
    for (unsigned number : liveness.atStart(BlockId::First).set_bits())
      hasGrown |= number < module.registers.size() && include(function.signature->inputs, number);
    if (hasGrown)
      queue.addCallers(id);
  });
}

void sweep(const Module &module, Function &function) {
  Liveness liveness(module, function);
  for (Block &block : function.blocks) {
    llvm::BitVector isNeeded(block.instructions.size());
    liveness.walk(block, [&](const Instruction &instruction, const llvm::BitVector &) {
      isNeeded.set(&instruction - block.instructions.data());
    });
    size_t kept = 0;
    for (unsigned index : isNeeded.set_bits())
      if (kept++ != index)
        block.instructions[kept - 1] = std::move(block.instructions[index]);
    block.instructions.resize(kept);
  }
}

void dropUnusedLocals(Function &function) {
  std::vector<RegisterId *> uses;
  llvm::BitVector isUsed(function.locals.size());
  for (Block &block : function.blocks)
    for (Instruction &instruction : block.instructions)
      for (RegisterId &reg : instruction.registers)
        if (reg.isLocal)
          isUsed.set(uses.emplace_back(&reg)->index);

  std::vector<RegisterId> newIds;
  for (Register &local : std::exchange(function.locals, {})) {
    bool isKept = isUsed[newIds.size()] || local.role == Register::Role::Named;
    newIds.push_back(isKept ? function.addLocal(std::move(local)) : RegisterId());
  }
  for (RegisterId *use : uses)
    *use = newIds[use->index];
}

} // namespace

void removeDead(Module &module) {
  trimSignatures(module);
  for (Function &function : module.functions) {
    sweep(module, function);
    dropUnusedLocals(function);
  }
}

} // namespace attoc::air
