// Turns an image into a source that assembles to the same bytes. NPL has no labels, so comments
// number the slots and say where jumps lead. What no instruction can spell (the first values of the
// cells, unknown codes, stray bytes) becomes `.patch` lines.

#include "CellUses.h"

#include "llvm/Support/FormatVariadic.h"

using namespace llvm;

namespace attoc::npl {

/// The nearest instruction that a source can hold.
static Instruction spellable(Instruction instruction) {
  switch (instruction.info().operandCount()) {
  case 0:
    return {};
  case 1:
    return {instruction.code, instruction.first, instruction.isPointer()};
  default:
    return instruction;
  }
}

static std::string spell(Instruction instruction) {
  std::string text = instruction.info().mnemonic.str();
  unsigned count = instruction.info().operandCount();
  if (count >= 1)
    text += formatv(" {0}{1:x2}", instruction.isPointer() ? "*" : "", instruction.first);
  if (count == 2)
    text += formatv(" {0:x2}", instruction.second);
  return text;
}

static std::string quoteIfPrintable(uint8_t byte) {
  return isPrint(byte) ? formatv("'{0}'", static_cast<char>(byte)).str() : "";
}

static std::string remarkOn(Instruction instruction, const CellUses &uses) {
  const CellUse &use = uses[instruction.first];
  if (instruction.opcode() == Opcode::Unknown)
    return "an unknown code, patched in below";
  if (instruction.opcode() == Opcode::Set)
    return use.isJumpedThrough ? formatv("slot {0}", instruction.second).str()
                               : quoteIfPrintable(instruction.second);
  if (!instruction.isJump() || instruction.isPointer() || use.isComputed || use.constants.none())
    return "";
  std::vector<std::string> targets;
  for (unsigned slot = 0; slot <= slotCount; ++slot)
    if (use.constants[slot])
      targets.push_back(std::to_string(slot));
  return "to slot " + join(targets, " or ");
}

std::string disassemble(const Program &program) {
  std::string text;
  CellUses uses(program);
  Program assembled;
  for (unsigned slot = 0, end = program.end(); slot < end; ++slot) {
    Instruction instruction = spellable(program.at(slot));
    assembled.put(slot, instruction);
    if (slot > 0 && uses.namedSlots[slot])
      text += '\n';
    std::string remark = remarkOn(program.at(slot), uses);
    text += formatv("{0,-18}# {1}{2}{3}\n", spell(instruction), slot, remark.empty() ? "" : ": ",
                    remark);
  }

  if (assembled.image != program.image && !text.empty())
    text += '\n';
  for (unsigned address = 0; address < signatureStart; ++address) {
    uint8_t byte = program.image[address];
    if (byte == assembled.image[address])
      continue;
    std::string remark = address < cellCount
                             ? quoteIfPrintable(byte)
                             : formatv("in slot {0}", (address - cellCount) / slotSize).str();
    text +=
        formatv(".patch {0:x3} {1:x2}{2}{3}\n", address, byte, remark.empty() ? "" : " # ", remark);
  }
  return text;
}

} // namespace attoc::npl
