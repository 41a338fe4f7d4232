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
  llvm::SmallVector<llvm::Value *> results;
  for (air::RegisterId reg : parent.signature(id).outputs)
    results.push_back(unwinds ? llvm::PoisonValue::get(slot(reg)->getAllocatedType()) : get(reg));
  if (parent.layout.functions[id].canUnwind)
    results.push_back(emit.getInt1(unwinds));
  if (results.size() > 1)
    return lowerSharedReturn(results);
  return results.empty() ? emit.CreateRetVoid() : emit.CreateRet(results.front());
}

/// LLVM would merge the returns with one phi of the whole structure. Once that is inlined, it
/// cannot see which paths unwound, and leaves them inside the caller's loop.
llvm::Value *FunctionLowering::lowerSharedReturn(llvm::ArrayRef<llvm::Value *> results) {
  if (!returning) {
    llvm::IRBuilderBase::InsertPointGuard restore(emit);
    emit.SetInsertPoint(returning = llvm::BasicBlock::Create(parent.context, "return", function));
    llvm::SmallVector<llvm::Value *> phis;
    for (llvm::Value *result : results)
      phis.push_back(emit.CreatePHI(result->getType(), 2));
    if (function->getSubprogram())
      emit.SetCurrentDebugLocation(parent.debugInfo->locate({}, *function));
    emit.CreateAggregateRet(phis.data(), phis.size());
  }
  for (auto [phi, result] : llvm::zip(returning->phis(), results))
    phi.addIncoming(result, emit.GetInsertBlock());
  return emit.CreateBr(returning);
}

llvm::Value *FunctionLowering::lowerRuntimeCall(const air::Instruction &instruction) {
  llvm::SmallVector<llvm::Value *> arguments;
  for (air::Value operand : instruction.operands)
    arguments.push_back(value(operand));
  return emit.call(emit.runtimeFunction(parent.source.externs[instruction.external()]), arguments);
}

llvm::Value *FunctionLowering::lowerCheck(const air::Instruction &instruction) {
  llvm::BasicBlock *failure = llvm::BasicBlock::Create(parent.context, "error", function);
  emit.guard(value(instruction.operands[0]), failure);

  const Position &position = instruction.location.position;
  llvm::IRBuilderBase::InsertPointGuard restore(emit);
  emit.SetInsertPoint(failure);
  llvm::Value *arguments[] = {parent.fileName(position.file), emit.getInt32(position.line),
                              parent.memory(instruction.memory())};
  emit.call(emit.runtimeFunction(rt::atto_fail()), arguments)->addFnAttr(llvm::Attribute::Cold);
  return emit.CreateUnreachable();
}

llvm::Value *FunctionLowering::lowerSwitch(const air::Instruction &instruction) {
  llvm::SwitchInst *lowered =
      emit.CreateSwitch(value(instruction.operands[0]), blocks[instruction.targets[0]],
                        instruction.targets.size() - 1);
  for (auto [number, target] :
       llvm::drop_begin(llvm::zip(instruction.operands, instruction.targets)))
    lowered->addCase(llvm::cast<llvm::ConstantInt>(value(number)), blocks[target]);
  return lowered;
}

} // namespace attoc::codegen
