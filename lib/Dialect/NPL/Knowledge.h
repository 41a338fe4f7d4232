// What the compiler knows of A and the cells at one point of a program, and what an instruction
// does to that. With everything known, this is the machine itself.
#pragma once

#include "Program.h"

namespace attoc::npl {

/// A byte, if it is known.
using Byte = std::optional<uint8_t>;

/// Forgets a byte unless another is the same, and tells whether that lost anything.
inline bool keepIfSame(Byte &mine, Byte theirs) {
  return mine != theirs && std::exchange(mine, std::nullopt).has_value();
}

struct Knowledge {
  Byte a;
  std::array<Byte, cellCount> cells;

  static Knowledge atStart(const Program &program);

  CellSet known() const;

  /// The instruction's `p`.
  Byte operandOf(Instruction instruction) const {
    return instruction.isPointer() ? cells[instruction.first] : instruction.first;
  }
  /// `M[p]`, which for a jump is its target.
  Byte valueOf(Instruction instruction) const {
    Byte cell = operandOf(instruction);
    return cell ? cells[*cell] : std::nullopt;
  }

  /// Applies an instruction, and tells whether it is known to carry. A store through an unknown
  /// pointer changes nothing here: the caller must know of no cell that it could reach.
  bool execute(Instruction instruction, unsigned slot, Byte input);

  /// Keeps only what holds in both, and tells whether anything was lost.
  bool intersect(const Knowledge &other);
};

} // namespace attoc::npl
