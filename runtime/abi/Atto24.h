// How Atto-24's instructions are laid in cells. The assembler, the compiler and the interpreter all
// read it from here, so they cannot disagree.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

namespace attort::atto24 {

constexpr uint32_t maxCells = 1U << 26;
constexpr uint32_t spareCells = 64; ///< The plain NaNs after an image.

enum class Opcode : uint8_t {
#define ATTO24_OPCODE(name, number, mnemonic, operands) name = (number),
#include "abi/Atto24Opcodes.def"
};

struct OpcodeInfo {
  Opcode opcode;
  std::string_view mnemonic;
  std::string_view operands;
};

inline constexpr OpcodeInfo opcodes[] = {
#define ATTO24_OPCODE(name, number, mnemonic, operands) {Opcode::name, mnemonic, operands},
#include "abi/Atto24Opcodes.def"
};

/// The instruction that a cell starts, or null. The original ran `int` as 33, so that serves too.
constexpr const OpcodeInfo *decodeOpcode(double cell) {
  if (cell != cell)
    return &opcodes[0];
  if (cell <= -1 || cell >= 35)
    return nullptr;
  return &opcodes[cell >= 34 ? 33 : static_cast<int>(cell)];
}

enum class RegisterType : uint8_t { Int, Float, Double };

enum class Register : uint8_t {
#define ATTO24_REGISTER(name, code, type) name,
#include "abi/Atto24Registers.def"
  Z,
  N,
};

struct RegisterInfo {
  Register reg;
  std::string_view name;
  uint8_t code;
  RegisterType type;
};

inline constexpr RegisterInfo registers[] = {
#define ATTO24_REGISTER(name, code, type) {Register::name, #name, code, RegisterType::type},
#include "abi/Atto24Registers.def"
};

constexpr uint64_t plainNaNBits = 0x7FF8000000000000;

constexpr double registerCell(const RegisterInfo &info) {
  return std::bit_cast<double>(plainNaNBits + (uint64_t{info.code} << 29));
}

/// The bits of a NaN that count; 0 for a plain NaN or a number. An operand with a payload that
/// names no register reads as 0, and drops what is stored to it.
constexpr uint64_t payloadOf(double cell) {
  return cell == cell ? 0 : std::bit_cast<uint64_t>(cell) & ((uint64_t{1} << 51) - 1);
}

inline constexpr auto registersByCode = [] {
  std::array<const RegisterInfo *, 16> table = {};
  for (const RegisterInfo &info : registers)
    table[info.code] = &info;
  return table;
}();

constexpr const RegisterInfo *decodeRegister(double cell) {
  uint64_t code = std::rotr(payloadOf(cell), 29);
  return code < registersByCode.size() ? registersByCode[code] : nullptr;
}

} // namespace attort::atto24
