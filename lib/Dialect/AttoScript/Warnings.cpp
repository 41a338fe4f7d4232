// Finds the traps of Atto script, most of which come from its having one return slot and no stack.

#include "Runs.h"

#include "attoc/Support/Diagnostics.h"

using namespace llvm;

namespace attoc::script {
namespace {

using Kind = Statement::Kind;

class Checker {
public:
  Checker(const Program &program, Diagnostics &diagnostics)
      : statements(program.statements), runs(findRuns(program)), diagnostics(diagnostics) {}

  void run() {
    for (size_t position = 0; position < statements.size(); ++position) {
      checkReachable(position);
      checkReturn(position);
      checkDivisor(statements[position].value);
    }
  }

private:
  bool comesBack(const Statement &statement) const {
    return statement.kind == Kind::Jump && runs[statement.target].hasReturn;
  }

  void checkReachable(size_t position) {
    if (position == 0 || statements[position].kind == Kind::Label)
      return;
    const Statement &before = statements[position - 1];
    if (!before.fallsThrough() && !comesBack(before))
      diagnostics.warning(Warning::UnreachableCode, statements[position].line, "this can never run")
          .note(before.line, before.kind == Kind::Jump ? "no 'RET' comes back from this 'JMP'"
                                                       : "control leaves here");
  }

  /// Looks up from a RET for the JMP that it follows, with no way out between the two.
  void checkReturn(size_t position) {
    const Statement &ret = statements[position];
    if (ret.kind != Kind::Return || ret.condition)
      return;
    while (position > 0) {
      const Statement &before = statements[--position];
      if (comesBack(before))
        diagnostics
            .warning(Warning::OverwrittenReturn, before.action,
                     "this 'JMP' overwrites the one return slot, so the script never gets past "
                     "the next 'RET'")
            .note(ret.line, "this goes back to the line after that 'JMP', for ever");
      if (before.kind == Kind::Jump || !before.fallsThrough())
        return;
    }
    diagnostics.warning(Warning::StrayReturn, ret.line,
                        "this 'RET' is reached before any 'JMP', which is a run-time error");
  }

  void checkDivisor(const Expression &value) {
    if ((value.symbol == '/' || value.symbol == '%') && !value.right.variable &&
        value.right.number == 0)
      diagnostics.warning(Warning::DivisionByZero, value.right.word,
                          "division by zero, which is a run-time error");
  }

  const std::vector<Statement> &statements;
  std::vector<RestOfRun> runs;
  Diagnostics &diagnostics;
};

} // namespace

void warn(const Program &program, Diagnostics &diagnostics) { Checker(program, diagnostics).run(); }

} // namespace attoc::script
