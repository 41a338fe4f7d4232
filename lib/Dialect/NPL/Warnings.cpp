// Finds the traps of NPL: a jump names a cell and not a slot, and the carry lasts for just one
// instruction. Each check keeps quiet where a pointer or a computed jump could make the code right.

#include "CellUses.h"
#include "Profile.h"

#include "attoc/Support/Diagnostics.h"

using namespace llvm;

namespace attoc::npl {
namespace {

class Checker {
public:
  Checker(const Program &program, Diagnostics &diagnostics)
      : program(program), uses(program), diagnostics(diagnostics) {
    if (uses.hasPointerStores)
      writtenByPointers = runProfile(program, uses).writtenByPointers;
    knowsAllTargets = !uses.hasComputedJumps;
    for (unsigned cell = 0; cell < cellCount; ++cell)
      if (uses[cell].isJumpedThrough && (writtenByPointers[cell] || uses[cell].writes == 0))
        knowsAllTargets = false;
  }

  void run() {
    for (unsigned slot = 0; slot < program.statements.size(); ++slot) {
      checkJumpCell(slot);
      checkCarry(slot);
      checkReachable(slot);
    }
  }

private:
  void checkJumpCell(unsigned slot) {
    Instruction jump = program.at(slot);
    if (!jump.isJump() || jump.isPointer() || uses[jump.first].writes > 0 ||
        writtenByPointers[jump.first])
      return;
    diagnostics.warning(Warning::UnsetJumpCell, program.statements[slot],
                        "this goes to the slot that cell " + Twine(unsigned{jump.first}) +
                            " holds, and nothing sets that cell, so it goes to slot 0");
  }

  void checkCarry(unsigned slot) {
    Instruction test = program.at(slot);
    if (!test.testsCarry() || (slot > 0 && program.at(slot - 1).canCarry()))
      return;
    Diagnostic &warning = diagnostics.warning(
        Warning::LateCarry, program.statements[slot],
        "'" + test.info().mnemonic + "' " + (test.opcode() == Opcode::Jc ? "never" : "always") +
            " jumps: only the instruction directly after 'add', 'sub', 'mul' or 'shl' sees the "
            "carry");
    for (unsigned after = slot; after > 0 && program.at(after - 1).fallsThrough(); --after)
      if (program.at(after - 1).canCarry()) {
        warning.note(program.statements[after], "this clears the carry");
        return;
      }
  }

  void checkReachable(unsigned slot) {
    if (slot == 0 || program.at(slot - 1).fallsThrough() || uses.namedSlots[slot] ||
        !knowsAllTargets || program.at(slot).opcode() == Opcode::Nop)
      return;
    diagnostics.warning(Warning::UnreachableCode, program.statements[slot],
                        "this can never run: no jump leads to slot " + Twine(slot));
  }

  const Program &program;
  CellUses uses;
  Diagnostics &diagnostics;
  CellSet writtenByPointers;
  bool knowsAllTargets;
};

} // namespace

void warn(const Program &program, Diagnostics &diagnostics) { Checker(program, diagnostics).run(); }

} // namespace attoc::npl
