// What the bytes of a slot mean.

#include "Program.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace attoc::npl {

SmallVector<unsigned> cellsOf(const CellSet &set) {
  SmallVector<unsigned> cells;
  for (unsigned cell = 0; cell < cellCount; ++cell)
    if (set[cell])
      cells.push_back(cell);
  return cells;
}

std::optional<Opcode> findOpcode(StringRef mnemonic) {
  for (auto [code, info] : enumerate(instructionTable))
    if (mnemonic.equals_insensitive(info.mnemonic))
      return static_cast<Opcode>(code);
  return std::nullopt;
}

bool Instruction::fallsThrough() const {
  return !is_contained({Opcode::Jmp, Opcode::Hlt, Opcode::Unknown}, opcode());
}

bool Instruction::canCarry() const {
  return is_contained({Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Shl}, opcode());
}

bool Instruction::isTaken(uint8_t a, bool carry) const {
  switch (opcode()) {
  case Opcode::Jc:
    return carry;
  case Opcode::Jnc:
    return !carry;
  case Opcode::Jz:
    return a == 0;
  case Opcode::Jnz:
    return a != 0;
  case Opcode::Jo:
    return a % 2 == 1;
  case Opcode::Je:
    return a % 2 == 0;
  default:
    return opcode() == Opcode::Jmp;
  }
}

Instruction Program::at(unsigned slot) const {
  if (slot >= slotCount)
    return {};
  unsigned start = cellCount + slot * slotSize;
  return {image[start], image[start + 1], image[start + 2]};
}

void Program::put(unsigned slot, Instruction instruction) {
  unsigned start = cellCount + slot * slotSize;
  image[start] = instruction.code;
  image[start + 1] = instruction.first;
  image[start + 2] = instruction.second;
}

unsigned Program::end() const {
  unsigned slot = slotCount;
  while (slot > statements.size() && at(slot - 1) == Instruction())
    --slot;
  return slot;
}

} // namespace attoc::npl
