// The stack of values in compiled code: an array, or else registers if the program has frames.
#pragma once

#include "Frames.h"

#include "attoc/AIR/Builder.h"

namespace attoc::at2 {

struct NumberAndText {
  air::Value number;
  air::Value text = air::Value::i32(0); ///< Its offset in Program::texts.
};

/// Each function is told the position of its statement. Values are listed from the lowest up.
class Stack {
public:
  Stack(air::Builder &b, std::optional<Frames> frames, bool hasTexts);

  /// A push, and by how much it and those before it in its row grow the stack.
  struct Need {
    Position source;
    int64_t growth;
  };

  /// Comes before a row of pushes, and fails at the first that would not fit.
  void checkRoom(size_t position, llvm::ArrayRef<Need> needs);
  void push(size_t position, llvm::ArrayRef<NumberAndText> values);
  llvm::SmallVector<NumberAndText> pop(size_t position, unsigned count);
  /// Calls the subroutine that starts at the position `target`, and at the block `routine`.
  void call(size_t position, size_t target, air::BlockId routine);

private:
  struct Slot {
    air::RegisterId number;
    air::RegisterId text = {};
  };

  llvm::SmallVector<NumberAndText> readSlots(unsigned first, unsigned end);
  void writeSlots(unsigned first, llvm::ArrayRef<NumberAndText> values);

  air::Builder &b;
  std::optional<Frames> frames;
  bool hasTexts;
  air::RegisterId size; ///< With frames, it counts only the values below the present one.
  std::vector<Slot> slots;
  air::MemoryId numbers = {};
  air::MemoryId texts = {};
};

} // namespace attoc::at2
