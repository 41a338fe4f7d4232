#include "Machine/WholeNumbers.h"

#include <cmath>

namespace attoc::air {

namespace {

constexpr int64_t largestExactSingle = int64_t{1} << NumberKind::singleBits;

Value floatConstant(Type type, float x) {
  return type == Type::F32 ? Value::f32(x) : Value::f64(x);
}

} // namespace

Value WholeNumbers::both(Value a, Value b) {
  if (a.isConstant())
    std::swap(a, b);
  return !b.isConstant() ? builder.binary(Op::And, a, b) : b.bits() ? a : b;
}

Value WholeNumbers::either(Value a, Value b) {
  if (a.isConstant())
    std::swap(a, b);
  return !b.isConstant() ? builder.binary(Op::Or, a, b) : b.bits() ? b : a;
}

Value WholeNumbers::isWithin(Value integer, int64_t least, int64_t most) {
  return builder.binary(Op::ULe, builder.binary(Op::Sub, integer, least), most - least);
}

Value WholeNumbers::hasMinusSign(const Whole &number) {
  return either(builder.binary(Op::SLt, number.integer, 0), isMinusZero(number));
}

Whole WholeNumbers::ofConstant(Value constant) {
  double x = constant.asDouble();
  return {Value::i64(static_cast<int64_t>(x)), Value::i1(x == 0 && std::signbit(x))};
}

std::pair<Whole, Value> WholeNumbers::fromFloat(Value real, NumberKind kind) {
  Type type = real.type();
  Whole number = {builder.convert(Op::FToI, real, Type::I64)};
  number.isMinusIfZero = builder.binary(
      Op::FLt, builder.binary(Op::FDiv, floatConstant(type, 1), real), floatConstant(type, 0));
  int64_t largest = int64_t{1} << kind.bits;
  Value fits = both(builder.binary(Op::FEq, builder.convert(Op::IToF, number.integer, type), real),
                    isWithin(number.integer, -largest, largest));
  return {number, kind.mayBeMinusZero ? fits : both(fits, builder.negate(isMinusZero(number)))};
}

Value WholeNumbers::toFloat(const Whole &number, Type type) {
  Value real = builder.convert(Op::IToF, number.integer, type);
  real = builder.select(isMinusZero(number), floatConstant(type, -0.0F), real);
  return builder.select(number.isNaN, floatConstant(type, NAN), real);
}

Value WholeNumbers::toCell(const Whole &number) {
  return builder.select(either(isMinusZero(number), number.isNaN), Value::i64(INT64_MIN),
                        number.integer);
}

Value WholeNumbers::fitsInt(const Whole &number) {
  return both(isInt(number), builder.negate(either(isMinusZero(number), number.isNaN)));
}

Value WholeNumbers::isInt(const Whole &number) {
  return number.isInt ? Value::i1(true) : isWithin(number.integer, INT32_MIN, INT32_MAX);
}

/// Many processors divide 32 bits in half the time, and LLVM reasons better about them.
Value WholeNumbers::remainder(const Whole &a, const Whole &b) {
  Value wide = builder.binary(Op::SRem, a.integer, b.integer);
  if (b.integer.isConstant() && !a.isInt)
    return wide;
  Value quick = builder.binary(Op::SRem, narrow(a.integer), narrow(b.integer));
  return builder.fallback(both(isInt(a), isInt(b)), builder.convert(Op::SExt, quick, Type::I64),
                          wide);
}

Whole WholeNumbers::binary(Op op, const Whole &a, const Whole &b) {
  Whole result = {.integer = {}, .isNaN = either(a.isNaN, b.isNaN)};
  switch (op) {
  case Op::FAdd:
    result.isMinusIfZero = both(isMinusZero(a), isMinusZero(b));
    break;
  case Op::FSub:
    result.isMinusIfZero = both(isMinusZero(a), builder.negate(isMinusZero(b)));
    break;
  case Op::FMul:
    return {builder.binary(Op::Mul, a.integer, b.integer),
            builder.binary(Op::Xor, hasMinusSign(a), hasMinusSign(b)), result.isNaN};
  default:
    return {remainder(a, b), hasMinusSign(a), either(a.isNaN, isZero(b))};
  }
  result.integer =
      builder.select(result.isNaN, Value::i64(0),
                     builder.binary(op == Op::FAdd ? Op::Add : Op::Sub, a.integer, b.integer));
  return result;
}

Whole WholeNumbers::magnitude(const Whole &number) {
  Value negated = builder.binary(Op::Sub, Value::i64(0), number.integer);
  return {builder.select(builder.binary(Op::SLt, number.integer, 0), negated, number.integer),
          Value::i1(false), number.isNaN};
}

Whole WholeNumbers::roundToSingle(Whole number) {
  Value rounded =
      builder.convert(Op::FToI, builder.convert(Op::IToF, number.integer, Type::F32), Type::I64);
  number.integer = builder.fallback(
      isWithin(number.integer, -largestExactSingle, largestExactSingle), number.integer, rounded);
  return number;
}

Value WholeNumbers::compare(Op op, const Whole &a, const Whole &b) {
  return both(builder.binary(op == Op::FEq ? Op::Eq : Op::SLt, a.integer, b.integer),
              builder.negate(either(a.isNaN, b.isNaN)));
}

Value WholeNumbers::wrapQuotient(const Whole &a, const Whole &b, bool roundsDown, Value slow) {
  auto serves = [&](const Whole &number) {
    return roundsDown ? isWithin(number.integer, 0, INT32_MAX) : isInt(number);
  };
  return builder.fallback(both(serves(a), serves(b)),
                          builder.binary(Op::Quotient, narrow(a.integer), narrow(b.integer)), slow);
}

Whole WholeNumbers::floorQuotient(const Whole &a, const Whole &b, Value slow) {
  Value quick = builder.binary(Op::Quotient, narrow(a.integer), narrow(b.integer));
  return {builder.fallback(
              both(isWithin(a.integer, 0, INT32_MAX / 2), isWithin(b.integer, 1, INT32_MAX)),
              builder.convert(Op::SExt, quick, Type::I64), slow),
          isMinusZero(a)};
}

/// The factors share the 53 bits that a double has.
Value WholeNumbers::wrapProduct(Whole a, Whole b, Value slow) {
  constexpr int64_t largestExact = int64_t{1} << 53;
  if (a.integer.isConstant())
    std::swap(a, b);
  int64_t mostB =
      b.integer.isConstant() ? std::max<int64_t>(std::abs(b.integer.asSigned()), 1) : 1 << 26;
  int64_t mostA = largestExact / mostB;
  return builder.fallback(
      both(isWithin(a.integer, -mostA, mostA), isWithin(b.integer, -mostB, mostB)),
      builder.binary(Op::Mul, narrow(a.integer), narrow(b.integer)), slow);
}

} // namespace attoc::air
