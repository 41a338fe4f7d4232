// Finds the traps of procasm. A procedure is a straight list, so each check is one walk down it.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"

using namespace llvm;

namespace attoc::procasm {

using Kind = Statement::Kind;

static void checkReachable(const Procedure &procedure, Diagnostics &diagnostics) {
  const auto exit = find_if_not(procedure.code, std::mem_fn(&Statement::fallsThrough));
  // A spare `ret` or `term` is a habit, and does no harm.
  const auto dead = std::find_if(exit, procedure.code.end(), std::mem_fn(&Statement::fallsThrough));
  if (dead != procedure.code.end())
    diagnostics.warning(Warning::UnreachableCode, dead->line, "this can never run")
        .note(exit->line, "control leaves here");
}

static void checkRecursion(const Procedure &procedure, size_t index, Diagnostics &diagnostics) {
  for (const Statement &statement : procedure.code) {
    if (statement.kind == Kind::Call && statement.callee.index == index && !statement.condition)
      diagnostics.warning(Warning::EndlessRecursion, statement.line,
                          "'" + procedure.name + "' calls itself before anything can return");
    // Another procedure may end the program, and so may the end of the input.
    if (is_contained({Kind::Return, Kind::Terminate, Kind::Call, Kind::In}, statement.kind))
      return;
  }
}

static void checkOutputs(const Procedure &procedure, Diagnostics &diagnostics) {
  for (const Variable &output : procedure.outputs)
    if (!output.isStored)
      diagnostics.warning(Warning::UnsetOutput, output.name,
                          "output '" + output.name + "' is never stored, so it is always 0");
}

void warn(const Program &program, Diagnostics &diagnostics) {
  for (auto [index, procedure] : enumerate(program.procedures)) {
    checkReachable(procedure, diagnostics);
    checkRecursion(procedure, index, diagnostics);
    checkOutputs(procedure, diagnostics);
  }
}

} // namespace attoc::procasm
