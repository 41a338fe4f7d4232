#include "Lowering.h"

#include "attoc/AIR/Runtime.h"

#include "llvm/IR/IntrinsicsX86.h"
#include "llvm/IR/MDBuilder.h"

namespace attoc::codegen {

llvm::BasicBlock *Emitter::addBlock(const llvm::Twine &name) {
  llvm::BasicBlock *present = GetInsertBlock();
  return llvm::BasicBlock::Create(Context, name, present->getParent(), present->getNextNode());
}

void Emitter::guard(llvm::Value *condition, llvm::BasicBlock *otherwise) {
  llvm::BasicBlock *next = addBlock("ok");
  CreateCondBr(condition, next, otherwise, llvm::MDBuilder(Context).createLikelyBranchWeights());
  SetInsertPoint(next);
}

llvm::Value *Emitter::choose(llvm::Value *condition, Arm ifTrue, Arm ifFalse, bool isLikely) {
  if (auto *known = llvm::dyn_cast<llvm::ConstantInt>(condition))
    return known->isOne() ? ifTrue() : ifFalse();

  llvm::BasicBlock *join = addBlock("join");
  llvm::BasicBlock *second = addBlock(isLikely ? "rare" : "else");
  llvm::BasicBlock *first = addBlock(isLikely ? "usual" : "then");
  CreateCondBr(condition, first, second,
               isLikely ? llvm::MDBuilder(Context).createLikelyBranchWeights() : nullptr);
  auto run = [&](llvm::BasicBlock *&block, Arm arm) {
    SetInsertPoint(block);
    llvm::Value *result = arm();
    block = GetInsertBlock();
    CreateBr(join);
    return result;
  };
  llvm::Value *firstResult = run(first, ifTrue);
  llvm::Value *secondResult = run(second, ifFalse);
  SetInsertPoint(join);
  if (!firstResult)
    return nullptr;
  llvm::PHINode *result = CreatePHI(firstResult->getType(), 2);
  result->addIncoming(firstResult, first);
  result->addIncoming(secondResult, second);
  return result;
}

llvm::CallInst *Emitter::call(llvm::Function *callee, llvm::ArrayRef<llvm::Value *> arguments) {
  llvm::CallInst *call = CreateCall(callee, arguments);
  call->setCallingConv(callee->getCallingConv());
  return call;
}

llvm::Value *Emitter::truncateToLong(llvm::Value *number) {
  llvm::Type *type = number->getType();
  if (parent.triple.getArch() == llvm::Triple::x86_64) {
    // The processor's instruction has just this meaning, which LLVM's own conversion lacks.
    auto *vector = llvm::FixedVectorType::get(type, type->isFloatTy() ? 4 : 2);
    return CreateIntrinsic(type->isFloatTy() ? llvm::Intrinsic::x86_sse_cvttss2si64
                                             : llvm::Intrinsic::x86_sse2_cvttsd2si64,
                           {}, CreateInsertElement(vector, number, uint64_t{0}));
  }
  llvm::Value *fits = CreateFCmpOLT(CreateUnaryIntrinsic(llvm::Intrinsic::fabs, number),
                                    llvm::ConstantFP::get(type, 0x1p63));
  return CreateSelect(fits, CreateFPToSI(number, getInt64Ty()), getInt64(INT64_MIN));
}

llvm::Value *Emitter::wrapToInt(llvm::Value *number) {
  llvm::Value *whole = truncateToLong(number);
  return choose(
      CreateICmpNE(whole, getInt64(INT64_MIN)), [&] { return CreateTrunc(whole, getInt32Ty()); },
      [&] {
        return call(parent.coldRuntimeFunction(rt::atto_wrap()),
                    CreateFPExt(number, getDoubleTy()));
      });
}

} // namespace attoc::codegen
