// What is known of the data stack at a point of a function. The values nearest the cursor are in
// *slots*, a short list that logically lies in the gap of the stack in memory (abi/Bridge.h). The
// cursor, and any register that was computed from it, is followed as a distance from the list's
// top.
#pragma once

#include "attoc/Analysis/Dataflow.h"

#include "abi/Bridge.h"

#include <array>

namespace attoc::air {

/// No routine takes or gives more values in registers, and no more are fetched at once.
constexpr int32_t mostStackArguments = 32;

/// For each function whose effect on the stack is known.
struct StackSummary {
  /// It never touches the stack in memory, and always returns with the cursor on top of the same
  /// number of values. So its arguments and results can travel in registers.
  bool isTidy = true;
  bool returns = false;
  StackEffect effect = {};

  bool operator==(const StackSummary &) const = default;
};

/// What must happen before an instruction can work on slots alone, in this order.
struct Preparation {
  int32_t spill = 0; ///< So many of the lowest slots go to memory.
  bool seek = false; ///< The gap moves to the cursor.
  int32_t fill = 0;  ///< So many values come from memory, to be the lowest slots.
};

class StackShape {
public:
  StackShape(RegisterId cursor, int32_t depth);

  int32_t depth() const { return slots; }
  /// How many slots are below the cursor. It may be negative, or more than there are.
  std::optional<int32_t> position() const;
  /// Keeps what both have in common: the fewer slots, and the distances that agree.
  bool merge(const StackShape &other);

  Preparation preparationFor(const Instruction &instruction, const StackSummary &own,
                             const Table<FunctionId, StackSummary> &summaries) const;
  void apply(const Preparation &preparation);
  /// The effect of a prepared instruction.
  void step(const Instruction &instruction, const Table<FunctionId, StackSummary> &summaries);
  void startBlock(const Block &block) { values.assign(block.valueCount, std::nullopt); }
  /// Without what concerns the present block alone.
  StackShape atEdge() const;

private:
  using Distance = std::optional<int32_t>;

  Preparation forAccess(int32_t needed) const;
  Preparation forHandOver() const;
  Distance distanceOf(Value value) const;
  void moveTop(int32_t change);
  void forgetAllButCursor(int32_t cursorDistance);

  uint32_t cursor;
  int32_t slots;
  std::array<Distance, attort::maxStateRegisters> registers = {};
  /// In the present block. These count from where the top was at its start, `rise` below the top.
  std::vector<Distance> values;
  int32_t rise = 0;
};

} // namespace attoc::air
