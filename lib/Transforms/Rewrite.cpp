#include "Rewrite.h"

#include "attoc/Analysis/Graph.h"

namespace attoc::air {

void Rewriter::rewrite(BlockId block, llvm::function_ref<Value(const Instruction &)> visit) {
  std::vector<Instruction> old = std::exchange(function.blocks[block].instructions, {});
  results.assign(std::exchange(function.blocks[block].valueCount, 0), {});
  function.blocks[block].instructions.reserve(old.size());
  moveTo(block);
  for (const Instruction &instruction : old) {
    if (isTerminated())
      break;
    location = instruction.location;
    Value result = visit(instruction);
    if (instruction.result)
      results[instruction.result.number()] = result;
  }
}

Instruction Rewriter::mapped(const Instruction &old) const {
  Instruction instruction = old;
  for (Value &operand : instruction.operands)
    operand = map(operand);
  return instruction;
}

BlockId Rewriter::sideBlock(std::string name, llvm::function_ref<void()> fill) {
  BlockId present = block();
  BlockId side = function.addBlock(std::move(name));
  moveTo(side);
  fill();
  moveTo(present);
  return side;
}

BlockId addPrologue(Function &function) {
  uint32_t address = entryAddress(function);
  for (Block &block : function.blocks)
    for (Instruction &instruction : block.instructions)
      for (BlockId &target : instruction.targets)
        target = BlockId(indexOf(target) + 1);
  function.blocks.insert(function.blocks.begin(), {.name = "prologue", .span = {address, address}});
  return BlockId(1);
}

void removeUnreachableBlocks(Function &function) {
  Table<BlockId, bool> isReached(function.blocks.size());
  std::vector<BlockId> waiting;
  auto reach = [&](BlockId id) {
    if (!isReached[id])
      waiting.push_back(id);
    isReached[id] = true;
  };
  for (BlockId id : function.blocks.ids())
    if (id == BlockId::First || function.blocks[id].isEntry)
      reach(id);
  while (!waiting.empty()) {
    BlockId id = waiting.back();
    waiting.pop_back();
    for (const Instruction &instruction : function.blocks[id].instructions)
      llvm::for_each(instruction.targets, reach);
  }
  if (!llvm::is_contained(isReached, false))
    return;

  Table<BlockId, Block> kept;
  Table<BlockId, BlockId> newIds(function.blocks.size());
  for (BlockId id : function.blocks.ids())
    if (isReached[id])
      newIds[id] = kept.add(std::move(function.blocks[id]));
  for (Block &block : kept)
    for (Instruction &instruction : block.instructions)
      for (BlockId &target : instruction.targets)
        target = newIds[target];
  function.blocks = std::move(kept);
}

void shareLocals(Module &module, Function &function) {
  auto first = static_cast<uint32_t>(module.registers.size());
  llvm::append_range(module.registers, std::exchange(function.locals, {}));
  for (Block &block : function.blocks)
    for (Instruction &instruction : block.instructions)
      for (RegisterId &reg : instruction.registers)
        if (reg.isLocal)
          reg = {first + reg.index, false};
}

bool haveSignatures(const Module &module) {
  return llvm::all_of(module.functions,
                      [](const Function &function) { return function.signature.has_value(); });
}

std::vector<RegisterId> registersWithRole(const Module &module, Register::Role role) {
  std::vector<RegisterId> found;
  for (auto [index, reg] : llvm::enumerate(module.registers))
    if (reg.role == role)
      found.push_back({static_cast<uint32_t>(index), false});
  return found;
}

std::vector<RegisterId> machineRegisters(const Module &module) {
  std::vector<RegisterId> found = registersWithRole(module, Register::Role::State);
  llvm::append_range(found, registersWithRole(module, Register::Role::Cursor));
  return found;
}

Value widenForRuntime(Builder &builder, Value value) {
  return isFloat(value.type()) ? builder.convert(Op::FCast, value, Type::F64)
                               : builder.convert(Op::ZExt, value, Type::I32);
}

} // namespace attoc::air
