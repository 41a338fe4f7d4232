// The meaning of AIR's pure operations, as arithmetic on constants.
#include "attoc/AIR/Builder.h"

#include "abi/Conversions.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace attoc::air {

namespace {

Value floatOf(Type type, double value) {
  return type == Type::F32 ? Value::f32(static_cast<float>(value)) : Value::f64(value);
}

/// Doing f32 arithmetic in doubles and rounding again gives the same result for all of these.
/// Hosts differ in which NaN they make and pass on, so that is spelled out.
Value floatArithmetic(Value left, Value right, double result) {
  if (!std::isnan(result))
    return floatOf(left.type(), result);
  for (Value operand : {left, right})
    if (std::isnan(operand.asDouble()))
      return operand;
  return floatOf(left.type(), NAN);
}

std::optional<Value> foldBinary(Op op, Value left, Value right) {
  auto integer = [&](uint64_t bits) { return Value::fromBits(left.type(), bits); };
  auto real = [&](double result) { return floatArithmetic(left, right, result); };
  uint64_t a = left.bits();
  uint64_t b = right.bits();
  int64_t divisor = right.asSigned();
  switch (op) {
  case Op::Add:
    return integer(a + b);
  case Op::Sub:
    return integer(a - b);
  case Op::Mul:
    return integer(a * b);
  case Op::SDiv:
    return integer(divisor == 0 ? 0 : divisor == -1 ? 0 - a : left.asSigned() / divisor);
  case Op::SRem:
    return integer(divisor == 0 || divisor == -1 ? 0 : left.asSigned() % divisor);
  case Op::UDiv:
    return integer(b == 0 ? 0 : a / b);
  case Op::URem:
    return integer(b == 0 ? 0 : a % b);
  case Op::And:
    return integer(a & b);
  case Op::Or:
    return integer(a | b);
  case Op::Xor:
    return integer(a ^ b);
  case Op::Shl:
    return integer(b < bitsOf(left.type()) ? a << b : 0);
  case Op::LShr:
    return integer(b < bitsOf(left.type()) ? a >> b : 0);
  case Op::Eq:
    return Value::i1(a == b);
  case Op::Ne:
    return Value::i1(a != b);
  case Op::SLt:
    return Value::i1(left.asSigned() < right.asSigned());
  case Op::SLe:
    return Value::i1(left.asSigned() <= right.asSigned());
  case Op::ULt:
    return Value::i1(a < b);
  case Op::ULe:
    return Value::i1(a <= b);
  case Op::FAdd:
    return real(left.asDouble() + right.asDouble());
  case Op::FSub:
    return real(left.asDouble() - right.asDouble());
  case Op::FMul:
    return real(left.asDouble() * right.asDouble());
  case Op::FDiv:
    return real(left.asDouble() / right.asDouble());
  case Op::FRem:
    return real(std::fmod(left.asDouble(), right.asDouble()));
  case Op::Quotient:
    return Value::i32(attort::wrapToInt(
        static_cast<float>(static_cast<double>(left.asSigned()) / static_cast<double>(divisor))));
  case Op::FEq:
    return Value::i1(left.asDouble() == right.asDouble());
  case Op::FLt:
    return Value::i1(left.asDouble() < right.asDouble());
  default:
    return std::nullopt;
  }
}

std::optional<Value> foldUnary(Op op, Type result, Value operand) {
  switch (op) {
  case Op::FAbs:
    return floatOf(result, std::fabs(operand.asDouble()));
  case Op::FSqrt:
    return floatArithmetic(operand, operand, std::sqrt(operand.asDouble()));
  case Op::FFloor:
    return floatArithmetic(operand, operand, std::floor(operand.asDouble()));
  case Op::FitsInt:
    return Value::i1(Value::f64(attort::wrapToInt(operand.asDouble())) ==
                     Value::f64(operand.asDouble()));
  case Op::FitsSingle:
    return Value::i1(static_cast<float>(operand.asDouble()) == operand.asDouble());
  case Op::ZExt:
  case Op::Trunc:
    return Value::fromBits(result, operand.bits());
  case Op::SExt:
    return Value::integer(result, operand.asSigned());
  case Op::IToF:
    return result == Type::F32 ? Value::f32(static_cast<float>(operand.asSigned()))
                               : Value::f64(static_cast<double>(operand.asSigned()));
  case Op::FCast:
    return floatOf(result, operand.asDouble());
  case Op::FToI:
    return Value::i64(attort::truncateToLong(operand.asDouble()));
  case Op::Wrap:
    return Value::i32(attort::wrapToInt(operand.asDouble()));
  default:
    return std::nullopt;
  }
}

/// `other op constant`, where the constant alone settles it.
std::optional<Value> foldIdentity(Op op, Value other, Value constant) {
  bool isZero = constant.bits() == 0;
  bool isAllOnes = constant.asSigned() == -1;
  switch (op) {
  case Op::Add:
  case Op::Sub:
  case Op::Xor:
    return isZero ? std::optional(other) : std::nullopt;
  case Op::And:
  case Op::Or:
    if (!isZero && !isAllOnes)
      return std::nullopt;
    return isZero == (op == Op::And) ? constant : other;
  default:
    return std::nullopt;
  }
}

} // namespace

std::optional<Value> fold(Op op, Type result, llvm::ArrayRef<Value> operands) {
  if (operands.empty())
    return std::nullopt;
  if (op == Op::Select || op == Op::Fallback) {
    if (!operands[0].isConstant() && operands[1] != operands[2])
      return std::nullopt;
    return operands[0].bits() ? operands[1] : operands[2];
  }
  if (operands.size() == 1 && operands[0].isConstant())
    return foldUnary(op, result, operands[0]);
  if (operands.size() != 2)
    return std::nullopt;
  if (operands[1].isConstant())
    return operands[0].isConstant() ? foldBinary(op, operands[0], operands[1])
                                    : foldIdentity(op, operands[0], operands[1]);
  if (operands[0].isConstant() && op != Op::Sub)
    return foldIdentity(op, operands[1], operands[0]);
  return std::nullopt;
}

} // namespace attoc::air
