// Generalises from the profile, which is of one short run.

#include "Prediction.h"

namespace attoc::npl {

Prediction::Prediction(const Program &program)
    : uses(program), program(program), profile(runProfile(program, uses)) {
  readByPointers = extendArrays(profile.readByPointers);
  writtenByPointers = extendArrays(profile.writtenByPointers);

  // Code that nothing falls into and no constant names must be there for a computed jump. So must
  // the place that a call returns to, if the subroutine puts that away on a stack.
  unsigned end = program.end();
  for (unsigned slot = 1; slot < end; ++slot)
    computedTargets[slot] = !program.at(slot - 1).fallsThrough() && !uses.namedSlots[slot];
  for (unsigned slot = 0; slot < end; ++slot) {
    Instruction call = program.at(slot);
    if (startsCall(slot) && (call.isPointer() || uses[call.first].isCopied))
      computedTargets.set(returnSlotOf(slot));
  }
}

/// The cells that can hardly be elements of arrays: those that hold addresses and slots, those by
/// which an address is stepped, and the rows of named cells that lead up to any of these.
CellSet Prediction::findScalars() const {
  CellSet scalars = uses.addresses;
  for (unsigned slot = 0; slot < slotCount; ++slot) {
    Instruction step = program.at(slot);
    Instruction store = program.at(slot + 1);
    if (step.canCarry() && step.shape() == Shape::Reads && store.opcode() == Opcode::Push &&
        uses.addresses[store.first] && !store.isPointer())
      scalars.set(step.first);
  }
  for (unsigned cell = cellCount - 1; cell-- > 0;)
    if (scalars[cell + 1] && uses[cell].writes > 0)
      scalars.set(cell);
  return scalars;
}

/// Other input may make an array longer, as far as the next scalar. To take a variable for an
/// element costs little, since it is still promoted in each loop.
CellSet Prediction::extendArrays(CellSet reached) const {
  if (profile.isComplete)
    return reached;
  CellSet scalars = findScalars();
  for (unsigned cell = 1; cell < cellCount; ++cell)
    if (reached[cell - 1] && !scalars[cell])
      reached.set(cell);
  return reached;
}

Byte Prediction::constantIn(unsigned cell) const {
  const CellUse &use = uses[cell];
  if (use.isComputed || use.constants.count() != 1 || profile.writtenByPointers[cell])
    return std::nullopt;
  return cellsOf(use.constants).front();
}

SlotSet Prediction::targetsOf(unsigned slot) const {
  Instruction jump = program.at(slot);
  SlotSet targets = profile.targets[slot];
  if (!jump.isPointer())
    targets |= uses[jump.first].constants;
  if (jump.isPointer() || uses[jump.first].isComputed || profile.writtenByPointers[jump.first])
    targets |= computedTargets;
  return targets;
}

bool Prediction::startsCall(unsigned slot) const {
  Instruction instruction = program.at(slot);
  return program.at(slot + 1).isJump() &&
         (instruction.opcode() == Opcode::Callptr ||
          (instruction.opcode() == Opcode::Set && instruction.second == returnSlotOf(slot) &&
           uses[instruction.first].isJumpedThrough));
}

} // namespace attoc::npl
