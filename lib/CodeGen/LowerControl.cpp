// Calls, returns, and the ways out of a block. A function that can unwind returns one more result,
// which says that it did.
#include "Lowering.h"

#include "attoc/AIR/Runtime.h"

namespace attoc::codegen {

llvm::Value *FunctionLowering::lowerCall(const air::Instruction &instruction) {
  const air::Signature &signature = parent.signature(instruction.callee());
  llvm::SmallVector<llvm::Value *> arguments;
  for (air::RegisterId reg : signature.inputs)
    arguments.push_back(get(reg));
  llvm::CallInst *call = emit.call(parent.function(instruction.callee()), arguments);
  if (source.kind == air::Function::Kind::Stub)
    call->setIsNoInline();

  auto result = [&](unsigned index) {
    return call->getType()->isStructTy() ? emit.CreateExtractValue(call, index) : call;
  };
  if (parent.layout.functions[instruction.callee()].canUnwind && !instruction.targets.empty())
    emit.guard(emit.CreateNot(result(signature.outputs.size()), "returned"),
               blocks[instruction.targets.front()]);
  for (auto [index, reg] : llvm::enumerate(signature.outputs))
    set(reg, result(index));
  return nullptr;
}

llvm::Value *FunctionLowering::lowerReturn(bool unwinds) {
  llvm::Type *type = function->getReturnType();
  if (type->isVoidTy())
    return emit.CreateRetVoid();

  llvm::Value *results = llvm::PoisonValue::get(type);
  auto give = [&](unsigned index, llvm::Value *result) {
    results = type->isStructTy() ? emit.CreateInsertValue(results, result, index) : result;
  };
  const std::vector<air::RegisterId> &outputs = parent.signature(id).outputs;
  if (!unwinds)
    for (auto [index, reg] : llvm::enumerate(outputs))
      give(index, get(reg));
  if (parent.layout.functions[id].canUnwind)
    give(outputs.size(), emit.getInt1(unwinds));
  return emit.CreateRet(results);
}

llvm::Value *FunctionLowering::lowerRuntimeCall(const air::Instruction &instruction) {
  llvm::SmallVector<llvm::Value *> arguments;
  for (air::Value operand : instruction.operands)
    arguments.push_back(value(operand));
  return emit.call(parent.runtimeFunction(parent.source.externs[instruction.external()]), arguments);
}

llvm::Value *FunctionLowering::lowerCheck(const air::Instruction &instruction) {
  llvm::BasicBlock *failure = llvm::BasicBlock::Create(parent.context, "error", function);
  emit.guard(value(instruction.operands[0]), failure);

  const Position &position = instruction.location.position;
  llvm::IRBuilderBase::InsertPointGuard restore(emit);
  emit.SetInsertPoint(failure);
  llvm::Value *arguments[] = {parent.fileName(position.file), emit.getInt32(position.line),
                              parent.memory(instruction.memory())};
  emit.call(parent.runtimeFunction(rt::atto_fail()), arguments)->addFnAttr(llvm::Attribute::Cold);
  return emit.CreateUnreachable();
}

llvm::Value *FunctionLowering::lowerSwitch(const air::Instruction &instruction) {
  llvm::SwitchInst *lowered = emit.CreateSwitch(
      value(instruction.operands[0]), blocks[instruction.targets[0]], instruction.targets.size() - 1);
  for (auto [number, target] : llvm::drop_begin(llvm::zip(instruction.operands, instruction.targets)))
    lowered->addCase(llvm::cast<llvm::ConstantInt>(value(number)), blocks[target]);
  return lowered;
}

} // namespace attoc::codegen
