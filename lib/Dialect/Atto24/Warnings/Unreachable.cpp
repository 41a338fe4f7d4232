// Finds instructions after a `jmp`, `ret` or `exit` that nothing leads to. A label is taken to be
// used, since a routine that this program does not call is no mistake.

#include "Analysis/Flow.h"

namespace attoc::atto24 {
namespace {

bool isEntered(const Step &step) {
  return step.hasLabel || step.isCalled || step.isJumpedTo || step.isAddressTaken;
}

/// People write these to be safe, or for the look of a routine. A `jmp` after an `exit` is how a
/// guest, which is assembled by itself, starts again when it is resumed.
bool isHarmless(const Step &step, const Step &stop) {
  return step.opcode() == Opcode::Exit || step.opcode() == Opcode::Ret ||
         step.opcode() == Opcode::Nop ||
         (step.opcode() == Opcode::Jmp && stop.opcode() == Opcode::Exit);
}

} // namespace

void warnOfUnreachableCode(const Flow &flow, CellReporter &reporter) {
  // From a taken address up to the next label may lie a table of jumps, or code to be copied.
  bool isInTable = false;
  const Step *stop = nullptr; // what cuts the present instruction off, if anything does
  bool hasWarned = false;
  for (const Step &step : flow.steps()) {
    if (isEntered(step)) {
      stop = nullptr;
      isInTable = step.isAddressTaken || (isInTable && !step.hasLabel);
    }
    if (stop && !isInTable && !hasWarned && !isHarmless(step, *stop)) {
      llvm::StringRef mnemonic = reporter.textOf(stop->address);
      Diagnostic &warning = reporter.warn(
          Warning::UnreachableCode, step.address,
          llvm::Twine("this code can never run") +
              (mnemonic.empty() ? "; an included file is placed after the main file's end" : ""));
      if (!mnemonic.empty())
        warning.note(mnemonic, "nothing leads past this '" + mnemonic + "'");
      hasWarned = true;
    }

    if (!flow.after(step)) {
      stop = nullptr;
    } else if (!stop && !step.fallsThrough() &&
               !(flow.hasGuests && step.opcode() == Opcode::Exit)) {
      stop = &step;
      hasWarned = false;
    }
  }
}

} // namespace attoc::atto24
