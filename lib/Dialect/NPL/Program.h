// An NPL program is a 1024-byte image: 256 cells of data, 255 slots of three bytes for the code,
// and a signature. A source is assembled into one, so all that follows the parser treats sources
// and images alike. The code is out of the program's reach; but every jump takes its target from
// a cell, and a pointer can reach any cell.
#pragma once

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/Lines.h"

#include <array>
#include <bitset>

namespace attoc::npl {

constexpr unsigned cellCount = 256;
constexpr unsigned slotCount = 255;
constexpr unsigned slotSize = 3;
constexpr unsigned signatureStart = cellCount + slotCount * slotSize;
constexpr unsigned imageSize = signatureStart + 3;

using CellSet = std::bitset<cellCount>;
using SlotSet = std::bitset<slotCount + 1>; ///< A jump may name slot 255, which is the end.

llvm::SmallVector<unsigned> cellsOf(const CellSet &set);

enum class Opcode : uint8_t {
#define NPL_INSTRUCTION(name, mnemonic, shape) name,
#include "Instructions.def"
  Unknown, ///< Any higher code, which only an image or a patch can hold.
};

enum class Shape : uint8_t {
  None,
  Value,        ///< p is a number.
  Reads,        ///< p is a cell that is read.
  Jumps,        ///< The same, and it holds the slot to go to.
  Writes,       ///< p is a cell that is written.
  CellAndValue, ///< Two operands, and no pointer.
  TwoCells,     ///< The same.
};

struct InstructionInfo {
  llvm::StringLiteral mnemonic;
  Shape shape;

  unsigned operandCount() const {
    return shape == Shape::None ? 0 : shape < Shape::CellAndValue ? 1 : 2;
  }
};

/// By Opcode.
inline constexpr InstructionInfo instructionTable[] = {
#define NPL_INSTRUCTION(name, mnemonic, shape) {mnemonic, Shape::shape},
#include "Instructions.def"
};

std::optional<Opcode> findOpcode(llvm::StringRef mnemonic);

/// The three bytes of a slot.
struct Instruction {
  uint8_t code = 0;
  uint8_t first = 0;
  uint8_t second = 0; ///< With one operand, 1 marks a pointer.

  Opcode opcode() const { return std::min(static_cast<Opcode>(code), Opcode::Unknown); }
  const InstructionInfo &info() const {
    return instructionTable[opcode() == Opcode::Unknown ? 0 : code];
  }
  Shape shape() const { return info().shape; }

  bool isPointer() const { return info().operandCount() == 1 && second == 1; }
  bool isJump() const { return shape() == Shape::Jumps; }
  bool fallsThrough() const;
  bool canCarry() const;
  /// Whether it jumps.
  bool isTaken(uint8_t a, bool carry) const;
  bool testsCarry() const { return opcode() == Opcode::Jc || opcode() == Opcode::Jnc; }

  bool operator==(const Instruction &) const = default;
};

struct Program {
  /// Without its signature.
  std::array<uint8_t, signatureStart> image = {};
  /// The source of each slot that has one.
  std::vector<llvm::StringRef> statements;
  /// The end leads back to slot 0.
  bool wraps = false;

  /// Slot 255 reads as a `nop`.
  Instruction at(unsigned slot) const;
  void put(unsigned slot, Instruction instruction);
  /// The slot after the last that holds anything. To reach it, or any later one, is to end.
  unsigned end() const;
};

/// Parser.cpp
Words wordsOf(llvm::StringRef line);
Program parse(llvm::StringRef text, Diagnostics &diagnostics);
void applyMacro(Program &program, llvm::StringRef text, Diagnostics &diagnostics);

/// Image.cpp
bool isImage(llvm::StringRef bytes);
Program readImage(llvm::StringRef bytes, Diagnostics &diagnostics);
std::string writeImage(const Program &program);

/// Disassembler.cpp
std::string disassemble(const Program &program);

/// Warnings.cpp
void warn(const Program &program, Diagnostics &diagnostics);

/// Translate.cpp
air::Module translate(const Program &program, const SourceManager &sources, bool optimise);

} // namespace attoc::npl
