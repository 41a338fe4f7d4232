// Finds the traps of AT2. The commonest is a main program that lacks its `ngr`, and so runs on into
// the first subroutine.

#include "Flow.h"

#include "attoc/Support/Diagnostics.h"

using namespace llvm;

namespace attoc::at2 {

static void checkReturns(const Program &program, Diagnostics &diagnostics) {
  const std::vector<Statement> &statements = program.statements;
  BitVector isCalled(statements.size());
  for (const Statement &statement : statements)
    if (statement.opcode == Opcode::Call)
      isCalled.set(statement.target);
  bool hasCalls = isCalled.any();
  BitVector isOutermost = Flow(program).isOutermost;

  const Statement *fallenInto = nullptr;
  for (auto [position, statement] : enumerate(statements)) {
    if (isCalled[position] &&
        (position == 0 || (isOutermost[position - 1] && statements[position - 1].fallsThrough())))
      fallenInto = fallenInto ? fallenInto : &statement;
    if (statement.opcode != Opcode::Return || (hasCalls && !isOutermost[position]))
      continue;
    Diagnostic &warning = diagnostics.warning(
        Warning::StrayReturn, statement.line,
        hasCalls ? "this 'ret' can be reached with no 'call' in progress, which is a run-time error"
                 : "this 'ret' has nowhere to return to, since the program has no 'call'");
    if (fallenInto)
      warning.note(fallenInto->line, "control runs on into this subroutine; is an 'ngr' missing?");
    return;
  }
}

static void checkReachable(const Program &program, Diagnostics &diagnostics) {
  const Statement *exit = nullptr;
  bool isReported = false;
  for (const Statement &statement : program.statements) {
    if (statement.opcode == Opcode::Label) {
      exit = nullptr;
      isReported = false;
    } else if (!exit) {
      exit = statement.fallsThrough() || statement.isGuarded ? nullptr : &statement;
    } else if (statement.opcode != Opcode::Declare && statement.opcode != Opcode::Return &&
               statement.opcode != Opcode::Exit && !std::exchange(isReported, true)) {
      // A `var` declares wherever it stands, and a spare `ret` or `ngr` does no harm.
      diagnostics.warning(Warning::UnreachableCode, statement.line, "this can never run")
          .note(exit->line, "control leaves here");
    }
  }
}

static void checkOperands(const Statement &statement, Diagnostics &diagnostics) {
  const Operand &source = statement.second;
  if (statement.opcode == Opcode::Not && source.kind != Operand::Kind::None)
    diagnostics.warning(Warning::ExtraOperands, source.word,
                        "this operand is ignored: 'not' inverts every bit of its first");
  if ((statement.opcode == Opcode::Divide || statement.opcode == Opcode::Modulo) &&
      source.kind == Operand::Kind::Literal && source.number == 0)
    diagnostics.warning(Warning::DivisionByZero, source.word,
                        "division by zero, which is a run-time error");
}

void warn(const Program &program, Diagnostics &diagnostics) {
  checkReturns(program, diagnostics);
  checkReachable(program, diagnostics);
  for (const Statement &statement : program.statements)
    checkOperands(statement, diagnostics);
}

} // namespace attoc::at2
