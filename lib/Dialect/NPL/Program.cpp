// What the bytes of a slot mean.

#include "Program.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace attoc::npl {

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
