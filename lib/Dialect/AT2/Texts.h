// Any value of AT2 may carry a text, but few do. This finds where one can be, so that a program
// that only prints a heading does not drag a text along with every number in its loops.
#pragma once

#include "Program.h"

#include <bitset>

namespace attoc::at2 {

class Texts {
public:
  explicit Texts(const Program &program);

  /// Whether the register or variable may have a text when that statement starts.
  bool mayBeIn(const Operand &operand, size_t position) const {
    return before[position][placeOf(operand)];
  }
  bool areEverIn(const Operand &operand) const { return ever[placeOf(operand)]; }
  bool areEverOnStack() const { return ever[stack]; }

private:
  /// The places are the registers and these two. To tell variables apart would take time by the
  /// product of their number and the program's length.
  enum : unsigned { anyVariable = registerCount, stack, placeCount };
  using Places = std::bitset<placeCount>;

  static unsigned placeOf(const Operand &operand) {
    return operand.kind == Operand::Kind::Register ? operand.index : anyVariable;
  }

  Places after(const Statement &statement, Places places) const;

  const Program &program;
  std::vector<Places> before; ///< By position.
  Places ever;
};

} // namespace attoc::at2
