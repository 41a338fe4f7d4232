// What each computing instruction gives. An operand is an int32_t where it is known to be one, and
// otherwise a double; the overloads for ints are only shortcuts to the same results.
#pragma once

#include "Common/Entries.h"
#include "Common/NaN.h"
#include "abi/Atto24.h"
#include "abi/Conversions.h"

#include <type_traits>

namespace attort::atto24 {

inline int32_t toInt(int32_t x) { return x; }
inline int32_t toInt(double x) { return wrapToInt(x); }

/// Toward zero, and -1 for what cannot be in any memory.
inline int32_t toAddress(int32_t x) { return x; }
inline int32_t toAddress(double x) { return x > -1 && x < maxCells ? static_cast<int32_t>(x) : -1; }

/// The type in which two operands meet. Unsigned ints wrap as the machine's do.
template <typename A, typename B>
using Common = std::conditional_t<std::is_integral_v<A> && std::is_integral_v<B>, uint32_t, double>;
inline int32_t toInt(uint32_t x) { return static_cast<int32_t>(x); }

/// The result of an instruction that sets %A. `mul` is exact only if both operands are ints here.
template <Opcode Which, typename A, typename B> int32_t intResult(A a, B b) {
  auto x = static_cast<Common<A, B>>(a);
  auto y = static_cast<Common<A, B>>(b);
  if constexpr (Which == Opcode::Add)
    return toInt(x + y);
  else if constexpr (Which == Opcode::Sub)
    return toInt(x - y);
  else if constexpr (Which == Opcode::Mul)
    return toInt(x * y);
  else if constexpr (Which == Opcode::And)
    return toInt(a) & toInt(b);
  else if constexpr (Which == Opcode::Or)
    return toInt(a) | toInt(b);
  else {
    static_assert(Which == Opcode::Xor);
    return toInt(a) ^ toInt(b);
  }
}

inline double remainderOf(double a, double b) { return atto_remainder(a, b); }
inline double remainderOf(int32_t a, int32_t b) {
  return a >= 0 && b > 0 ? a % b : atto_remainder(a, b);
}

/// The result of an instruction that sets %F.
template <Opcode Which, typename A, typename B> double floatResult(A a, B b) {
  using Both = std::common_type_t<A, B>;
  float result = 0;
  if constexpr (Which == Opcode::AddF)
    result = static_cast<float>(a) + static_cast<float>(b);
  else if constexpr (Which == Opcode::SubF)
    result = static_cast<float>(a) - static_cast<float>(b);
  else if constexpr (Which == Opcode::MulF)
    result = static_cast<float>(a) * static_cast<float>(b);
  else if constexpr (Which == Opcode::Div)
    result = static_cast<float>(static_cast<double>(a) / b);
  else {
    static_assert(Which == Opcode::Mod);
    result = static_cast<float>(remainderOf(static_cast<Both>(a), static_cast<Both>(b)));
  }
  if (std::isnan(result)) [[unlikely]]
    return roundToFloat(passNaN(result, a, b));
  return result;
}

/// What `inc` and `dec` store, before the register converts it.
inline int32_t stepped(int32_t x, int32_t by) { return intResult<Opcode::Add>(x, by); }
inline double stepped(double x, int32_t by) { return passNaN(x + by, x, x); }

struct Flags {
  bool zero;
  bool negative;
};

template <typename A, typename B> Flags compare(A a, B b) {
  if constexpr (std::is_integral_v<Common<A, B>>)
    return {a == b, a < b};
  double difference = static_cast<double>(a) - b;
  return {difference == 0, difference < 0};
}

constexpr bool isTaken(Opcode jump, Flags flags) {
  if (jump == Opcode::Jz || jump == Opcode::Jnz)
    return flags.zero == (jump == Opcode::Jz);
  return flags.negative == (jump == Opcode::Jlt);
}

} // namespace attort::atto24
