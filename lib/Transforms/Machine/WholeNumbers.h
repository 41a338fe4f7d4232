// Floating-point arithmetic on whole numbers, done in integers with exactly the same results.
#pragma once

#include "attoc/Analysis/NumberKinds.h"

#include "attoc/AIR/Builder.h"

namespace attoc::air {

struct Whole {
  Value integer;                          ///< An i64, which is 0 for a NaN.
  Value isMinusIfZero = Value::i1(false); ///< Means nothing for any other number.
  Value isNaN = Value::i1(false);
  bool isInt = false; ///< It was made from an i32.
};

class WholeNumbers {
public:
  explicit WholeNumbers(Builder &builder) : builder(builder) {}

  static Whole ofConstant(Value constant);
  /// Gives the whole number that a float is, and the condition that it is one of this kind.
  std::pair<Whole, Value> fromFloat(Value real, NumberKind kind);
  Value toFloat(const Whole &number, Type type);
  /// As `cell.store` takes it.
  Value toCell(const Whole &number);
  Value fitsInt(const Whole &number);

  /// fadd, fsub, fmul or frem, with no rounding.
  Whole binary(Op op, const Whole &a, const Whole &b);
  Whole magnitude(const Whole &number);
  Whole roundToSingle(Whole number);
  /// feq or flt.
  Value compare(Op op, const Whole &a, const Whole &b);
  /// `wrap` of a quotient that was rounded to f32, and perhaps then down. `slow` is that, in
  /// floating point.
  Value wrapQuotient(const Whole &a, const Whole &b, bool roundsDown, Value slow);
  /// The same for a product in f64.
  Value wrapProduct(Whole a, Whole b, Value slow);
  /// `ffloor` of such a quotient, by a divisor above 0. `slow` is its `ftoi`.
  Whole floorQuotient(const Whole &a, const Whole &b, Value slow);

private:
  Value both(Value a, Value b);
  Value either(Value a, Value b);
  Value isWithin(Value integer, int64_t least, int64_t most);
  Value isZero(const Whole &number) { return builder.binary(Op::Eq, number.integer, 0); }
  Value isMinusZero(const Whole &number) { return both(isZero(number), number.isMinusIfZero); }
  Value hasMinusSign(const Whole &number);
  Value narrow(Value integer) { return builder.convert(Op::Trunc, integer, Type::I32); }
  Value isInt(const Whole &number);
  Value remainder(const Whole &a, const Whole &b);

  Builder &builder;
};

} // namespace attoc::air
