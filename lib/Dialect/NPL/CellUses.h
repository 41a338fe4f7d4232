// What the instructions of a program say of each cell, wherever they stand and whether or not they
// run. Pointers may do more; Profile.h looks into that.
#pragma once

#include "Program.h"

namespace attoc::npl {

struct CellUse {
  SlotSet constants;       ///< What `set`, `drop`, `mov` and `callptr` store, and the image.
  unsigned writes = 0;     ///< The instructions that store to it, and the image.
  bool isComputed = false; ///< It is also given values that only a run can tell.
  bool isOperand = false;  ///< It is read for some other purpose than printing.
  bool isCopied = false;   ///< By `pull`, `cpy` or `mov`.
  bool isJumpedThrough = false;
};

struct CellUses {
  explicit CellUses(const Program &program);

  const CellUse &operator[](unsigned cell) const { return cells[cell]; }

  /// The slots that jumps name by way of constants.
  SlotSet namedSlots;
  /// The cells that are pointers, or are jumped through.
  CellSet addresses;
  bool hasComputedJumps = false;
  bool hasPointerStores = false;

private:
  void record(Instruction instruction, unsigned slot);
  void store(uint8_t cell, std::optional<uint8_t> constant);

  std::array<CellUse, cellCount> cells;
};

/// The slot that a `callptr` stores.
constexpr uint8_t returnSlotOf(unsigned slot) { return slot + 2; }

} // namespace attoc::npl
