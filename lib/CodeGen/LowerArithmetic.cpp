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
    return lowerFloatCast(emit.call(parent.runtimeFunction(rt::atto_remainder()),
                                    {lowerFloatCast(left, wide), lowerFloatCast(right, wide)}),
                          left->getType());
  }
  auto opcode = op == Op::FAdd   ? llvm::Instruction::FAdd
                : op == Op::FSub ? llvm::Instruction::FSub
                : op == Op::FMul ? llvm::Instruction::FMul
                                 : llvm::Instruction::FDiv;
  return keepPayload(emit.CreateBinOp(opcode, left, right), {left, right});
}

/// RISC-V's arithmetic gives a plain NaN where other processors pass an operand on.
llvm::Value *FunctionLowering::keepPayload(llvm::Value *result,
                                           llvm::ArrayRef<llvm::Value *> operands) {
  if (!parent.triple.isRISCV())
    return result;
  return emit.choose(
      emit.CreateFCmpORD(result, result), [&] { return result; },
      [&] {
        llvm::Value *chosen = result;
        for (llvm::Value *operand : llvm::reverse(operands))
          chosen = emit.CreateSelect(emit.CreateFCmpUNO(operand, operand), operand, chosen);
        return chosen;
      });
}

llvm::Value *FunctionLowering::lowerFloatCast(llvm::Value *operand, llvm::Type *type) {
  llvm::Value *result = emit.CreateFPCast(operand, type);
  if (!parent.triple.isRISCV() || result == operand)
    return result;
  // So do its conversions, and the payload is moved by hand.
  constexpr unsigned extraFractionBits = 29;
  return emit.choose(
      emit.CreateFCmpORD(operand, operand), [&] { return result; },
      [&] {
        if (type->isDoubleTy()) {
          llvm::Value *bits = emit.CreateBitCast(operand, emit.getInt32Ty());
          bits = emit.CreateShl(emit.CreateSExt(bits, emit.getInt64Ty()), extraFractionBits);
          return emit.CreateBitCast(emit.CreateOr(bits, 0x7FF8'0000'0000'0000), type);
        }
        llvm::Value *bits = emit.CreateBitCast(operand, emit.getInt64Ty());
        bits = emit.CreateTrunc(emit.CreateLShr(bits, extraFractionBits), emit.getInt32Ty());
        return emit.CreateBitCast(emit.CreateOr(emit.CreateAnd(bits, 0x7FFF'FFFF), 0x7FC0'0000),
                                  type);
      });
}

} // namespace attoc::codegen
