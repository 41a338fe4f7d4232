// AT2 is a machine with eight 16-bit registers, global variables, a stack of values and another of
// return places. Two things set it apart: a value may carry a text beside its number, which only
// `draw` looks at, and rg3 is a clock that counts what has run.
#pragma once

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/Lines.h"

namespace attoc::at2 {

constexpr unsigned registerCount = 8;
constexpr unsigned clockRegister = 3;
/// In the order of `pusha`.
inline constexpr unsigned savedRegisters[] = {0, 1, 2, 4, 5, 6, 7};
/// Of each of the two stacks.
constexpr int64_t stackLimit = 1 << 20;

enum class Opcode : uint8_t {
#define AT2_INSTRUCTION(name, ...) name,
#include "Instructions.def"
};

enum class Shape : uint8_t {
  None,
  Binary,      ///< A destination and a source.
  Unary,       ///< A destination, or else rg0.
  Source,      ///< A source, or else rg0.
  Condition,   ///< Two sources, or else rg0 and rg1.
  Register,    ///< One register.
  Label,       ///< The name of a label.
  Declaration, ///< The name of a variable, and a literal.
};

struct InstructionInfo {
  Shape shape;
  llvm::StringRef spellings[3];
};

/// By Opcode.
inline constexpr InstructionInfo instructionTable[] = {
#define AT2_INSTRUCTION(name, shape, ...) {Shape::shape, {__VA_ARGS__}},
#include "Instructions.def"
};

struct Operand {
  enum class Kind : uint8_t { None, Register, Variable, Literal };

  llvm::StringRef word = {};
  Kind kind = Kind::None;
  uint32_t index = 0;  ///< Of a register or a variable.
  uint16_t number = 0; ///< Of a literal.
  uint32_t text = 0;   ///< Of a literal: its offset in Program::texts, or 0 if it has none.

  static Operand ofRegister(unsigned index) { return {.kind = Kind::Register, .index = index}; }
  bool isClock() const { return kind == Kind::Register && index == clockRegister; }
};

struct Statement {
  Opcode opcode;
  llvm::StringRef line; ///< Without its comment.
  Operand first = {};   ///< For a label, only its word.
  Operand second = {};
  size_t target = 0;      ///< Of `goto` and `call`: the position of the `lab`.
  bool isGuarded = false; ///< It follows a condition.

  Shape shape() const { return instructionTable[static_cast<size_t>(opcode)].shape; }
  bool changesFirst() const {
    return shape() == Shape::Binary || shape() == Shape::Unary || opcode == Opcode::Pop;
  }
  /// If it runs, control goes on to the next statement, at once or after a call.
  bool fallsThrough() const {
    return opcode != Opcode::Goto && opcode != Opcode::Return && opcode != Opcode::Exit;
  }
};

struct Variable {
  llvm::StringRef name;
  Operand literal;
  bool isChanged = false; ///< Otherwise it is only a name for its literal.
};

struct Program {
  std::vector<Statement> statements;
  std::vector<Variable> variables;
  /// Each ends in a newline. None starts at 0, which stands for no text.
  std::string texts = "\n";

  /// The operand, or the literal that it is a name for.
  const Operand &plain(const Operand &operand) const {
    bool isConstant =
        operand.kind == Operand::Kind::Variable && !variables[operand.index].isChanged;
    return isConstant ? variables[operand.index].literal : operand;
  }
};

/// Lexer.cpp. The words, literals and commas of a line, up to its comment.
Words tokensOf(llvm::StringRef line);
std::optional<Opcode> findOpcode(llvm::StringRef mnemonic);
/// The number after "rg", whether or not there is such a register.
std::optional<uint64_t> registerNumber(llvm::StringRef word);

/// Parser.cpp
Program parse(const SourceManager &sources, Diagnostics &diagnostics);

/// Warnings.cpp
void warn(const Program &program, Diagnostics &diagnostics);

/// Translate.cpp
air::Module translate(const Program &program, const SourceManager &sources, bool optimise);

} // namespace attoc::at2
