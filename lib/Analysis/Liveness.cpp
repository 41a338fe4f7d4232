#include "attoc/Analysis/Liveness.h"

namespace attoc::air {

Liveness::Liveness(const Module &module, const Function &function, Observer observe)
    : module(module), function(function), numbers(module, function),
      starts(function.blocks.size(), llvm::BitVector(numbers.count)) {
  Graph predecessors = reversed(flowGraph(function));
  auto fromEnd = [&](uint32_t index) { return static_cast<uint32_t>(starts.size() - 1 - index); };
  Worklist worklist(starts.size());
  for (BlockId id : function.blocks.ids())
    worklist.add(id);
  while (!worklist.empty()) {
    auto id = BlockId(fromEnd(worklist.take()));
    llvm::BitVector live = walk(function.blocks[id], observe);
    if (!live.test(starts[id]))
      continue;
    starts[id] |= live;
    for (uint32_t predecessor : predecessors[indexOf(id)])
      worklist.add(fromEnd(predecessor));
  }
}

llvm::BitVector Liveness::walk(const Block &block, Observer observe) const {
  llvm::BitVector live(numbers.count);
  llvm::BitVector isUsed(block.valueCount);
  for (const Instruction &instruction : llvm::reverse(block.instructions)) {
    if (!(instruction.result && isUsed[instruction.result.number()]) &&
        !isNeeded(instruction, live))
      continue;
    if (observe)
      observe(instruction, live);
    step(instruction, live);
    for (Value operand : instruction.operands)
      if (operand.isResult())
        isUsed.set(operand.number());
  }
  return live;
}

/// Apart from its result.
bool Liveness::isNeeded(const Instruction &instruction, const llvm::BitVector &live) const {
  if (instruction.op == Op::Set) {
    RegisterId reg = instruction.reg();
    bool isShownByDebugger =
        reg.isLocal && function.locals[reg.index].role == Register::Role::Named;
    return live[numbers(reg)] || isShownByDebugger;
  }
  if (instruction.op == Op::Runtime)
    return module.externs[instruction.external()].behaviour > Extern::Behaviour::Reads;
  return effectOf(instruction.op) >= Effect::Writes;
}

void Liveness::step(const Instruction &instruction, llvm::BitVector &live) const {
  auto use = [&](llvm::ArrayRef<RegisterId> registers) {
    for (RegisterId reg : registers)
      live.set(numbers(reg));
  };
  const Function &other =
      instruction.op == Op::Call ? module.functions[instruction.callee()] : function;
  if (instruction.op == Op::Set) {
    live.reset(numbers(instruction.reg()));
  } else if (instruction.op == Op::Call && other.signature) {
    for (RegisterId reg : other.signature->outputs)
      live.reset(reg.index);
    use(other.signature->inputs);
  } else if (instruction.op == Op::Ret && other.signature) {
    use(other.signature->outputs);
  } else {
    use(instruction.registers);
    if (llvm::is_contained({Op::Call, Op::Ret, Op::Gosub, Op::Expect, Op::StackPush, Op::StackPop,
                            Op::StackSize, Op::Deopt, Op::DeoptCall, Op::JumpBack},
                           instruction.op) ||
        (instruction.accessesCell() && instruction.targets.empty()))
      live.set(0, instruction.op == Op::Gosub ? numbers.count : numbers.shared);
  }
  for (BlockId target : instruction.targets)
    live |= starts[target];
}

} // namespace attoc::air
