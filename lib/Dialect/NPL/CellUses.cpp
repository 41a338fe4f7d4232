// One pass over the slots, which notes the cells that each names.

#include "CellUses.h"

namespace attoc::npl {

CellUses::CellUses(const Program &program) {
  for (unsigned cell = 0; cell < cellCount; ++cell)
    if (program.image[cell] != 0)
      store(cell, program.image[cell]);
  for (unsigned slot = 0; slot < slotCount; ++slot)
    record(program.at(slot), slot);

  for (const CellUse &use : cells) {
    if (!use.isJumpedThrough)
      continue;
    namedSlots |= use.constants;
    hasComputedJumps |= use.isComputed;
  }
}

void CellUses::record(Instruction instruction, unsigned slot) {
  Opcode opcode = instruction.opcode();
  CellUse &first = cells[instruction.first];
  if (instruction.isPointer()) {
    first.isOperand |= opcode != Opcode::Hlt;
    if (instruction.shape() != Shape::Value)
      addresses.set(instruction.first);
    hasComputedJumps |= instruction.isJump();
    hasPointerStores |= instruction.shape() == Shape::Writes;
    return;
  }

  switch (instruction.shape()) {
  case Shape::None:
  case Shape::Value:
    break;
  case Shape::Reads:
    first.isOperand |= opcode != Opcode::Chr && opcode != Opcode::Out;
    first.isCopied |= opcode == Opcode::Pull;
    break;
  case Shape::Jumps:
    first.isOperand = first.isJumpedThrough = true;
    addresses.set(instruction.first);
    break;
  case Shape::Writes:
    if (opcode == Opcode::Callptr)
      store(instruction.first, returnSlotOf(slot));
    else
      store(instruction.first, opcode == Opcode::Drop ? std::optional<uint8_t>(0) : std::nullopt);
    break;
  case Shape::CellAndValue:
    store(instruction.first, instruction.second);
    break;
  case Shape::TwoCells:
    first.isOperand = first.isCopied = true;
    store(instruction.second, std::nullopt);
    if (opcode == Opcode::Mov)
      store(instruction.first, 0);
    break;
  }
}

void CellUses::store(uint8_t cell, std::optional<uint8_t> constant) {
  CellUse &use = cells[cell];
  ++use.writes;
  if (constant)
    use.constants.set(*constant);
  else
    use.isComputed = true;
}

} // namespace attoc::npl
