#include "Emitter.h"

#include "llvm/IR/IntrinsicsX86.h"
#include "llvm/IR/MDBuilder.h"

namespace attoc::codegen {

namespace {

void setBehaviour(llvm::Function &function, air::Extern::Behaviour behaviour) {
  using enum air::Extern::Behaviour;
  function.setDoesNotThrow();
  if (behaviour == NoReturn) {
    function.setDoesNotReturn();
    return;
  }
  function.addFnAttr(llvm::Attribute::NoCallback);
  if (behaviour == Pure) {
    function.setDoesNotAccessMemory();
    function.setWillReturn();
  } else if (behaviour == Reads) {
    function.setOnlyReadsMemory();
    function.setWillReturn();
  } else if (behaviour == Quiet) {
    function.setMemoryEffects(llvm::MemoryEffects::readOnly() |
                              llvm::MemoryEffects::inaccessibleMemOnly());
  }
}

} // namespace

llvm::Type *lowerType(air::Type type, llvm::LLVMContext &context) {
  switch (type) {
  case air::Type::Void:
    return llvm::Type::getVoidTy(context);
  case air::Type::F32:
    return llvm::Type::getFloatTy(context);
  case air::Type::F64:
    return llvm::Type::getDoubleTy(context);
  case air::Type::Ptr:
    return llvm::PointerType::getUnqual(context);
  default:
    return llvm::Type::getIntNTy(context, air::bitsOf(type));
  }
}

void describeAsInstruction(llvm::Function &function) {
  using llvm::Attribute;
  for (auto attribute : {Attribute::NoUnwind, Attribute::WillReturn, Attribute::NoCallback,
                         Attribute::NoFree, Attribute::NoSync})
    function.addFnAttr(attribute);
  function.addFnAttr("call-inline-cost", "5");
}

llvm::Function *Emitter::runtimeFunction(const air::Extern &callee) {
  if (llvm::Function *known = module.getFunction(callee.name))
    return known;
  llvm::SmallVector<llvm::Type *> parameters;
  for (air::Type parameter : callee.parameters)
    parameters.push_back(lowerType(parameter, Context));
  llvm::Function *function = llvm::Function::Create(
      llvm::FunctionType::get(lowerType(callee.result, Context), parameters, false),
      llvm::GlobalValue::ExternalLinkage, callee.name, module);
  function->setDSOLocal(true);
  setBehaviour(*function, callee.behaviour);
  // Some 64-bit targets expect the caller to widen an int.
  if (!triple.isX86())
    for (auto [index, parameter] : llvm::enumerate(callee.parameters))
      if (parameter == air::Type::I32)
        function->addParamAttr(index, llvm::Attribute::SExt);
  return function;
}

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

void Emitter::replace(llvm::Instruction &old, llvm::function_ref<llvm::Value *(Emitter &)> expand) {
  llvm::BasicBlock *head = old.getParent();
  llvm::BasicBlock *tail = head->splitBasicBlock(&old);
  head->getTerminator()->eraseFromParent();
  SetInsertPoint(head);
  SetCurrentDebugLocation(old.getDebugLoc());
  if (llvm::Value *result = expand(*this))
    old.replaceAllUsesWith(result);
  CreateBr(tail);
  old.eraseFromParent();
}

llvm::CallInst *Emitter::call(llvm::Function *callee, llvm::ArrayRef<llvm::Value *> arguments) {
  llvm::CallInst *call = CreateCall(callee, arguments);
  call->setCallingConv(callee->getCallingConv());
  return call;
}

llvm::Value *Emitter::element(llvm::Type *type, llvm::Value *base, llvm::Value *index) {
  llvm::Type *offset = module.getDataLayout().getIndexType(base->getType());
  return CreateInBoundsGEP(type, base, CreateZExtOrTrunc(index, offset));
}

void Emitter::tagAccess(llvm::Instruction *access, llvm::StringRef memory, llvm::StringRef part) {
  llvm::MDBuilder metadata(Context);
  llvm::MDNode *node =
      metadata.createTBAAScalarTypeNode(memory, metadata.createTBAARoot("memories"));
  if (!part.empty())
    node = metadata.createTBAAScalarTypeNode(part, node);
  llvm::MDNode *tag = metadata.createTBAAStructTagNode(node, node, 0);
  access->setMetadata(llvm::LLVMContext::MD_tbaa, tag);
  if (llvm::Value *pointer = llvm::getLoadStorePointerOperand(access))
    if (auto *global = llvm::dyn_cast<llvm::GlobalVariable>(pointer->stripInBoundsOffsets()))
      global->setMetadata(accessTagKind, tag);
}

llvm::Value *Emitter::floor(llvm::Value *number) {
  if (!triple.isX86())
    return keepPayload(CreateUnaryIntrinsic(llvm::Intrinsic::floor, number), number);
  // The baseline processor has no instruction for it.
  llvm::Type *type = number->getType();
  auto roundDown = [&] {
    llvm::Value *whole = truncateToLong(number);
    llvm::Value *isTooHigh = CreateFCmpOLT(number, CreateSIToFP(whole, type));
    return CreateCopySign(CreateSIToFP(CreateSub(whole, CreateZExt(isTooHigh, getInt64Ty())), type),
                          number);
  };
  return choose(CreateFCmpOLT(CreateUnaryIntrinsic(llvm::Intrinsic::fabs, number),
                              llvm::ConstantFP::get(type, 0x1p52)),
                roundDown, [&] { return CreateFAdd(number, llvm::ConstantFP::get(type, 0)); });
}

llvm::Value *Emitter::truncateToLong(llvm::Value *number) {
  llvm::Type *type = number->getType();
  if (triple.getArch() == llvm::Triple::x86_64) {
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
  // A float that is too large for that is a multiple of 2^32, as the least i64 is.
  if (number->getType()->isDoubleTy())
    whole = choose(
        CreateICmpNE(whole, getInt64(INT64_MIN)), [&] { return whole; },
        [&] {
          llvm::Value *modulus = llvm::ConstantFP::get(getDoubleTy(), 0x1p32);
          llvm::Value *turns =
              CreateSIToFP(truncateToLong(CreateFDiv(number, modulus)), getDoubleTy());
          return truncateToLong(CreateFSub(number, CreateFMul(turns, modulus)));
        });
  return CreateTrunc(whole, getInt32Ty());
}

/// Bits are compared, to tell -0 from 0.
llvm::Value *Emitter::fitsInt(llvm::Value *number) {
  llvm::Type *bits = getIntNTy(number->getType()->getScalarSizeInBits());
  llvm::Value *back =
      CreateSIToFP(CreateTrunc(truncateToLong(number), getInt32Ty()), number->getType());
  return CreateICmpEQ(CreateBitCast(back, bits), CreateBitCast(number, bits));
}

llvm::Value *Emitter::fitsSingle(llvm::Value *number) {
  return CreateFCmpOEQ(CreateFPCast(CreateFPCast(number, getFloatTy()), number->getType()), number);
}

llvm::Value *Emitter::convertNumber(llvm::Value *number, llvm::Type *type) {
  if (number->getType() == type)
    return number;
  if (type->isIntegerTy())
    return wrapToInt(number);
  return number->getType()->isIntegerTy() ? CreateSIToFP(number, type) : castFloat(number, type);
}

llvm::Value *Emitter::keepPayload(llvm::Value *result, llvm::ArrayRef<llvm::Value *> operands) {
  if (!triple.isRISCV())
    return result;
  return choose(
      CreateFCmpORD(result, result), [&] { return result; },
      [&] {
        llvm::Value *chosen = result;
        for (llvm::Value *operand : llvm::reverse(operands))
          chosen = CreateSelect(CreateFCmpUNO(operand, operand), operand, chosen);
        return chosen;
      });
}

llvm::Value *Emitter::castFloat(llvm::Value *number, llvm::Type *type) {
  llvm::Value *result = CreateFPCast(number, type);
  if (!triple.isRISCV() || result == number)
    return result;
  // Its conversions lose the payload too.
  constexpr unsigned extraFractionBits = 29;
  return choose(
      CreateFCmpORD(number, number), [&] { return result; },
      [&] {
        if (type->isDoubleTy()) {
          llvm::Value *bits = CreateBitCast(number, getInt32Ty());
          bits = CreateShl(CreateSExt(bits, getInt64Ty()), extraFractionBits);
          return CreateBitCast(CreateOr(bits, 0x7FF8'0000'0000'0000), type);
        }
        llvm::Value *bits = CreateBitCast(number, getInt64Ty());
        bits = CreateTrunc(CreateLShr(bits, extraFractionBits), getInt32Ty());
        return CreateBitCast(CreateOr(CreateAnd(bits, 0x7FFF'FFFF), 0x7FC0'0000), type);
      });
}

} // namespace attoc::codegen
