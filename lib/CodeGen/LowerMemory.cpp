// Loads and stores of a module's memories.
#include "Lowering.h"

namespace attoc::codegen {

llvm::Value *FunctionLowering::base(air::MemoryId id) {
  const air::Memory &memory = parent.source.memories[id];
  if (memory.storage != air::Memory::Storage::Indirect)
    return parent.memory(id);
  llvm::LoadInst *pointer = emit.CreateLoad(emit.getPtrTy(), parent.memory(id));
  if (parent.options.optimisation > 0)
    emit.tagAccess(pointer, "pointers");
  return pointer;
}

llvm::Value *FunctionLowering::lowerAccess(const air::Instruction &instruction) {
  const air::Memory &memory = parent.source.memories[instruction.memory()];
  llvm::Type *type = parent.type(memory.element);
  llvm::Value *pointer =
      emit.element(type, base(instruction.memory()), value(instruction.operands[0]));
  llvm::Instruction *access = nullptr;
  if (instruction.op == air::Op::Load)
    access = emit.CreateLoad(type, pointer);
  else
    access = emit.CreateStore(value(instruction.operands[1]), pointer,
                              /*isVolatile=*/parent.debugInfo && !memory.variables.empty());
  if (parent.options.optimisation > 0)
    emit.tagAccess(access, memory.name);
  return access;
}

} // namespace attoc::codegen
