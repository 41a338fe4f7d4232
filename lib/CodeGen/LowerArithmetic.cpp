// The arithmetic for which AIR defines more than LLVM does.
#include "Lowering.h"

#include "attoc/AIR/Runtime.h"

namespace attoc::codegen {

using air::Op;

llvm::Value *FunctionLowering::lowerDivision(Op op, llvm::Value *left, llvm::Value *right) {
  llvm::Type *type = left->getType();
  llvm::Value *zero = llvm::ConstantInt::get(type, 0);
  llvm::Value *one = llvm::ConstantInt::get(type, 1);
  bool isSigned = op == Op::SDiv || op == Op::SRem;
  llvm::Value *isOrdinary = isSigned ? emit.CreateICmpUGT(emit.CreateAdd(right, one), one)
                                     : emit.CreateICmpNE(right, zero);
  auto opcode = op == Op::SDiv   ? llvm::Instruction::SDiv
                : op == Op::UDiv ? llvm::Instruction::UDiv
                : op == Op::SRem ? llvm::Instruction::SRem
                                 : llvm::Instruction::URem;
  // The divisor that is not ordinary is 0 or -1, and the product is then the quotient.
  return emit.choose(
      isOrdinary, [&] { return emit.CreateBinOp(opcode, left, right); },
      [&] { return op == Op::SDiv ? emit.CreateMul(left, right) : zero; });
}

llvm::Value *FunctionLowering::lowerShift(Op op, llvm::Value *left, llvm::Value *right) {
  llvm::Type *type = left->getType();
  llvm::Value *width = llvm::ConstantInt::get(type, type->getIntegerBitWidth());
  llvm::Value *shifted = op == Op::Shl ? emit.CreateShl(left, right) : emit.CreateLShr(left, right);
  return emit.CreateSelect(emit.CreateICmpULT(right, width), shifted,
                           llvm::ConstantInt::get(type, 0));
}

llvm::Value *FunctionLowering::lowerFloatBinary(Op op, llvm::Value *left, llvm::Value *right) {
  if (op == Op::FRem) {
    llvm::Type *wide = emit.getDoubleTy();
    return emit.castFloat(emit.call(emit.runtimeFunction(rt::atto_remainder()),
                                    {emit.castFloat(left, wide), emit.castFloat(right, wide)}),
                          left->getType());
  }
  auto opcode = op == Op::FAdd   ? llvm::Instruction::FAdd
                : op == Op::FSub ? llvm::Instruction::FSub
                : op == Op::FMul ? llvm::Instruction::FMul
                                 : llvm::Instruction::FDiv;
  return emit.keepPayload(emit.CreateBinOp(opcode, left, right), {left, right});
}

} // namespace attoc::codegen
