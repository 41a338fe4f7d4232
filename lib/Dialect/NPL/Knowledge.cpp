// The effects of the instructions on bytes that may be unknown.

#include "Knowledge.h"

#include "CellUses.h"

#include "llvm/ADT/STLExtras.h"

namespace attoc::npl {

/// The new A before it is cut to a byte, or nothing if the instruction leaves A alone.
static std::optional<unsigned> exactResult(Opcode opcode, unsigned a, unsigned operand) {
  switch (opcode) {
  case Opcode::Pull:
    return operand;
  case Opcode::Add:
    return a + operand;
  case Opcode::Sub:
    return a - operand;
  case Opcode::Mul:
    return a * operand;
  case Opcode::Div:
    return operand != 0 ? a / operand : a;
  case Opcode::Mod:
    return operand != 0 ? a % operand : a;
  case Opcode::Xor:
    return a ^ operand;
  case Opcode::And:
    return a & operand;
  case Opcode::Or:
    return a | operand;
  case Opcode::Shr:
    return a >> std::min(operand, 8U);
  case Opcode::Shl:
    return a << std::min(operand, 8U);
  default:
    return std::nullopt;
  }
}

Knowledge Knowledge::atStart(const Program &program) {
  Knowledge start = {.a = 0, .cells = {}};
  std::copy_n(program.image.begin(), cellCount, start.cells.begin());
  return start;
}

CellSet Knowledge::known() const {
  CellSet set;
  for (auto [cell, value] : llvm::enumerate(cells))
    set[cell] = value.has_value();
  return set;
}

bool Knowledge::execute(Instruction instruction, unsigned slot, Byte input) {
  Opcode opcode = instruction.opcode();
  Byte p = operandOf(instruction);
  switch (instruction.shape()) {
  case Shape::None:
  case Shape::Jumps:
    return false;
  case Shape::Value:
  case Shape::Reads: {
    Byte operand = instruction.shape() == Shape::Value ? p : valueOf(instruction);
    std::optional<unsigned> exact = exactResult(opcode, a.value_or(0), operand.value_or(0));
    if (!exact)
      return false;
    bool isKnown = operand && (a || opcode == Opcode::Pull);
    a = isKnown ? Byte(*exact) : std::nullopt;
    return isKnown && *exact > UINT8_MAX;
  }
  case Shape::Writes:
    if (p)
      cells[*p] = opcode == Opcode::Push      ? a
                  : opcode == Opcode::Drop    ? 0
                  : opcode == Opcode::Callptr ? returnSlotOf(slot)
                                              : input;
    return false;
  case Shape::CellAndValue:
    cells[instruction.first] = instruction.second;
    return false;
  case Shape::TwoCells:
    cells[instruction.second] = cells[instruction.first];
    if (opcode == Opcode::Mov)
      cells[instruction.first] = 0;
    return false;
  }
  llvm_unreachable("every shape returns");
}

bool Knowledge::intersect(const Knowledge &other) {
  bool hasLost = keepIfSame(a, other.a);
  for (auto [mine, theirs] : llvm::zip_equal(cells, other.cells))
    hasLost |= keepIfSame(mine, theirs);
  return hasLost;
}

} // namespace attoc::npl
