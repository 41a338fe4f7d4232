#include "Quotients.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Utils/Local.h"

namespace attoc::codegen {

using namespace llvm;

namespace {

/// No symbol of a program's has a blank.
constexpr StringLiteral callName = "int quotient";

SmallVector<CallInst *> quotientsIn(Function &function) {
  SmallVector<CallInst *> calls;
  if (function.getParent()->getFunction(callName))
    for (Instruction &instruction : instructions(function))
      if (isQuotient(&instruction))
        calls.push_back(cast<CallInst>(&instruction));
  return calls;
}

/// Above 1, so that the quotient fits an int whatever the dividend.
std::optional<int64_t> plainDivisor(const CallInst &quotient) {
  const auto *divisor = dyn_cast<ConstantInt>(quotient.getArgOperand(1));
  return divisor && divisor->getSExtValue() > 1 ? std::optional(divisor->getSExtValue())
                                                : std::nullopt;
}

Value *divideAsFloats(Emitter &emit, Value *dividend, Value *divisor) {
  // Dividing by a power of two is exact, so the rounding can come first.
  const auto *constant = dyn_cast<ConstantInt>(divisor);
  Type *type =
      constant && constant->getValue().isPowerOf2() ? emit.getFloatTy() : emit.getDoubleTy();
  return emit.CreateFPCast(
      emit.CreateFDiv(emit.CreateSIToFP(dividend, type), emit.CreateSIToFP(divisor, type)),
      emit.getFloatTy());
}

void expandAsScalar(Instruction &quotient, Value *dividend, Value *divisor) {
  Emitter(*quotient.getModule()).replace(quotient, [&](Emitter &emit) {
    Value *isSmall = emit.CreateICmpULT(emit.CreateAdd(dividend, emit.getInt32(exactDividends - 1)),
                                        emit.getInt32((2 * exactDividends) - 1));
    return emit.choose(
        emit.CreateAnd(isSmall, emit.CreateIsNotNull(divisor)),
        [&] { return emit.CreateSDiv(dividend, divisor); },
        [&] { return emit.wrapToInt(divideAsFloats(emit, dividend, divisor)); });
  });
}

bool mayBeVectorised(const Loop *loop) {
  return loop && loop->isInnermost() && loop->getExitingBlock();
}

} // namespace

Value *callQuotient(Emitter &emit, Value *dividend, Value *divisor) {
  Type *type = emit.getInt32Ty();
  auto *callee =
      cast<Function>(emit.module.getOrInsertFunction(callName, type, type, type).getCallee());
  callee->setDoesNotAccessMemory();
  callee->addFnAttr(Attribute::Speculatable);
  describeAsInstruction(*callee);
  return emit.CreateCall(callee, {dividend, divisor});
}

bool isQuotient(const Value *value) {
  const auto *call = dyn_cast<CallInst>(value);
  return call && call->getCalledFunction() && call->getCalledFunction()->getName() == callName;
}

bool simplifyQuotients(Function &function) {
  bool hasChanged = false;
  for (CallInst *call : quotientsIn(function)) {
    Value *dividend = call->getArgOperand(0);
    ConstantRange range = computeConstantRangeIncludingKnownBits(
        dividend, /*ForSigned=*/true, SimplifyQuery(function.getDataLayout(), call));
    if (!plainDivisor(*call) || range.getSignedMin().slt(-exactDividends) ||
        range.getSignedMax().sgt(exactDividends))
      continue;
    call->replaceAllUsesWith(IRBuilder<>(call).CreateSDiv(dividend, call->getArgOperand(1)));
    call->eraseFromParent();
    hasChanged = true;
  }
  return hasChanged;
}

bool expandQuotients(Function &function, bool forVectoriser) {
  SmallVector<CallInst *> calls = quotientsIn(function);
  if (calls.empty())
    return false;
  if (forVectoriser) {
    LoopInfo loops{DominatorTree(function)};
    erase_if(calls, [&](CallInst *call) {
      if (!plainDivisor(*call) || !mayBeVectorised(loops.getLoopFor(call->getParent())))
        return false;
      Emitter emit(*function.getParent());
      emit.SetInsertPoint(call);
      call->replaceAllUsesWith(emit.CreateFPToSI(
          divideAsFloats(emit, call->getArgOperand(0), call->getArgOperand(1)), call->getType()));
      call->eraseFromParent();
      return true;
    });
  }
  for (CallInst *call : reverse(calls))
    expandAsScalar(*call, call->getArgOperand(0), call->getArgOperand(1));
  return true;
}

/// Nothing else converts a float to an i32 with LLVM's own instruction.
bool restoreScalarQuotients(Function &function) {
  using namespace PatternMatch;
  SmallVector<Instruction *> conversions;
  for (Instruction &instruction : instructions(function))
    if (isa<FPToSIInst>(instruction) && instruction.getType()->isIntegerTy(32))
      conversions.push_back(&instruction);

  for (Instruction *conversion : reverse(conversions)) {
    Value *rounded = conversion->getOperand(0);
    Value *dividend = nullptr;
    const APFloat *constant = nullptr;
    // LLVM calls the conversion unsigned where it knows the sign.
    auto real = m_CombineOr(m_SIToFP(m_Value(dividend)), m_UIToFP(m_Value(dividend)));
    bool multiplies = match(rounded, m_FMul(real, m_APFloat(constant)));
    if ((!multiplies && !match(rounded, m_FPTrunc(m_FDiv(real, m_APFloat(constant))))) ||
        dividend->getType() != conversion->getType())
      continue;
    double divisor = multiplies ? 1 / constant->convertToDouble() : constant->convertToDouble();
    expandAsScalar(*conversion, dividend,
                   ConstantInt::get(dividend->getType(), static_cast<uint64_t>(divisor)));
    RecursivelyDeleteTriviallyDeadInstructions(rounded);
  }
  return !conversions.empty();
}

} // namespace attoc::codegen
