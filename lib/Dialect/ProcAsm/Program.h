// A procasm program is a set of procedures. Each has inputs, outputs and locals, all unsigned and
// of 32 bits, and a straight list of statements: there are no jumps, so all repetition is
// recursion.
#pragma once

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/Lines.h"

namespace attoc::procasm {

struct Variable {
  llvm::StringRef name;
  uint32_t initial = 0;
  bool isStored = false; ///< By some statement.
};

/// The use of a variable or a procedure.
struct Name {
  llvm::StringRef word;
  size_t index = 0; ///< Among the procedure's variables, or the program's procedures.
};

struct Statement {
  enum class Kind : uint8_t { Move, Add, Subtract, In, Out, Return, Call, Terminate };

  Kind kind;
  llvm::StringRef line;                     ///< Of a call, its first.
  std::optional<Name> condition = {};       ///< `retif` wants it to be zero, and `execif` not.
  llvm::SmallVector<Name, 2> operands = {}; ///< Of a call, its inputs and then its outputs.
  Name callee = {};
  /// Of a call whose arguments are in lists: how many of them are inputs.
  std::optional<size_t> listedInputs = {};

  bool fallsThrough() const {
    return condition || (kind != Kind::Return && kind != Kind::Terminate);
  }
};

struct Procedure {
  llvm::StringRef name;
  std::vector<Variable> inputs = {};
  std::vector<Variable> outputs = {};
  std::vector<Variable> locals = {};
  std::vector<Statement> code = {};

  bool isCalled = false;

  /// They are numbered in this order.
  auto variables() const { return llvm::concat<const Variable>(inputs, outputs, locals); }
  Variable &variable(size_t index) {
    if (index < inputs.size())
      return inputs[index];
    index -= inputs.size();
    return index < outputs.size() ? outputs[index] : locals[index - outputs.size()];
  }
};

struct Program {
  std::vector<Procedure> procedures;
  size_t main = 0;
};

struct Command {
  llvm::StringLiteral word;
  Statement::Kind kind;
  unsigned operandCount;      ///< A call has its callee and arguments besides.
  bool isConditional = false; ///< The first operand is the condition.
};

inline constexpr Command commands[] = {{"mov", Statement::Kind::Move, 2},
                                       {"add", Statement::Kind::Add, 2},
                                       {"sub", Statement::Kind::Subtract, 2},
                                       {"in", Statement::Kind::In, 1},
                                       {"out", Statement::Kind::Out, 1},
                                       {"ret", Statement::Kind::Return, 0},
                                       {"retif", Statement::Kind::Return, 1, true},
                                       {"exec", Statement::Kind::Call, 0},
                                       {"execif", Statement::Kind::Call, 1, true},
                                       {"term", Statement::Kind::Terminate, 0}};

/// Parser.cpp. It leaves each Name's index to `resolve`.
Program parse(llvm::StringRef text, Diagnostics &diagnostics);
/// Whether the word would start a comment in other languages.
bool startsComment(llvm::StringRef word);

/// Resolve.cpp. `text` is the source.
void resolve(Program &program, llvm::StringRef text, Diagnostics &diagnostics);

/// Warnings.cpp
void warn(const Program &program, Diagnostics &diagnostics);

/// Translate.cpp
air::Module translate(const Program &program, const SourceManager &sources, bool debugInfo);

} // namespace attoc::procasm
