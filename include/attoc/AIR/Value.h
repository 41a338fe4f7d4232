// The types of AIR, and its values: constants, and the results of instructions.
#pragma once

#include <bit>
#include <cstdint>

namespace attoc::air {

enum class Type : uint8_t { Void, I1, I8, I16, I32, I64, F32, F64, Ptr };

constexpr bool isInteger(Type type) { return type >= Type::I1 && type <= Type::I64; }
constexpr bool isFloat(Type type) { return type == Type::F32 || type == Type::F64; }

/// The width of an integer or floating-point type.
constexpr unsigned bitsOf(Type type) {
  constexpr unsigned widths[] = {0, 1, 8, 16, 32, 64, 32, 64, 0};
  return widths[static_cast<unsigned>(type)];
}

const char *spelling(Type type);

/// A result is defined once and used only later in its own block. Registers carry everything from
/// block to block, so AIR needs no phi, and a block can be copied as it stands.
class Value {
public:
  Value() = default;

  static Value result(Type type, uint32_t number) { return {type, false, number}; }
  static Value fromBits(Type type, uint64_t bits) {
    return {type, true, bitsOf(type) == 64 ? bits : bits & ((uint64_t{1} << bitsOf(type)) - 1)};
  }
  static Value integer(Type type, int64_t value) { return fromBits(type, value); }
  static Value i1(bool value) { return integer(Type::I1, value); }
  static Value i8(int64_t value) { return integer(Type::I8, value); }
  static Value i16(int64_t value) { return integer(Type::I16, value); }
  static Value i32(int64_t value) { return integer(Type::I32, value); }
  static Value i64(int64_t value) { return integer(Type::I64, value); }
  static Value f32(float value) { return fromBits(Type::F32, std::bit_cast<uint32_t>(value)); }
  static Value f64(double value) { return fromBits(Type::F64, std::bit_cast<uint64_t>(value)); }

  Type type() const { return valueType; }
  explicit operator bool() const { return valueType != Type::Void; }
  bool isConstant() const { return constant; }
  bool isResult() const { return *this && !constant; }

  /// Of a result: its number within its block.
  uint32_t number() const { return static_cast<uint32_t>(payload); }

  /// Of a constant: its bits, which for an integer are its unsigned value.
  uint64_t bits() const { return payload; }
  int64_t asSigned() const {
    unsigned spare = 64 - bitsOf(valueType);
    return static_cast<int64_t>(payload << spare) >> spare;
  }
  double asDouble() const {
    return valueType == Type::F32 ? std::bit_cast<float>(static_cast<uint32_t>(payload))
                                  : std::bit_cast<double>(payload);
  }

  bool operator==(const Value &) const = default;

private:
  Value(Type type, bool constant, uint64_t payload)
      : payload(payload), valueType(type), constant(constant) {}

  uint64_t payload = 0;
  Type valueType = Type::Void;
  bool constant = false;
};

} // namespace attoc::air
