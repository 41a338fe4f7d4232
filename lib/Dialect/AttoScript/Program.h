// An Atto script is a list of lines that work on 26 variables, A to Z. It has no stack: every JMP
// leaves the position after itself in one return slot, and RET goes to whatever that holds. Three
// interpreters ran the language, each a little differently; here they are its variants.
#pragma once

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/Lines.h"

namespace attoc::script {

enum class Variant : uint8_t { Atto, Plus, Minus };

/// By Variant.
inline constexpr const char *variantNames[] = {"atto", "attoplus", "attominus"};

/// A variable is an upper-case letter or '@', which comes just before 'A'.
constexpr char stepVariable = '@';
constexpr char randomVariable = 'R';
constexpr bool isCharacterVariable(char variable) { return variable >= 'S'; }

struct Operand {
  llvm::StringRef word;
  char variable = 0; ///< 0 for a number.
  int32_t number = 0;
};

/// `left` alone, or `left symbol right`.
struct Expression {
  Operand left = {};
  char symbol = 0; ///< One of + - * / % in a store, and of < > # = in a condition.
  Operand right = {};
};

/// A line of the listing: anything but a blank, a comment or TRC.
struct Statement {
  enum class Kind : uint8_t {
    Nothing,
    Label,
    Store,
    StepUp,
    StepDown,
    Square,
    Print,
    Jump,
    Return
  };

  llvm::StringRef line;        ///< Without its comment.
  llvm::StringRef action = {}; ///< The same without its IF.
  Kind kind = Kind::Nothing;
  std::optional<Expression> condition = {};

  Operand destination = {};          ///< Of a store, a step or a squaring.
  Expression value = {};             ///< Of a store.
  std::vector<Operand> printed = {}; ///< Of a PRN.
  llvm::StringRef label = {};        ///< Of a JMP, as is `target`.
  size_t target = 0;

  bool fallsThrough() const { return condition || (kind != Kind::Jump && kind != Kind::Return); }
};

struct Program {
  std::vector<Statement> statements;
  bool traces = false; ///< It has a TRC line.
  Variant variant = Variant::Atto;
};

/// Parser.cpp
Words wordsOf(llvm::StringRef line);
Program parse(llvm::StringRef text, Diagnostics &diagnostics);

/// Variants.cpp. Sets the variant, and reports what it forbids.
void chooseVariant(Program &program, const Compilation &compilation);

/// Warnings.cpp
void warn(const Program &program, Diagnostics &diagnostics);

/// Translate.cpp
air::Module translate(const Program &program, const SourceManager &sources, bool optimise);

} // namespace attoc::script
