// Finds the code in an image. Nothing here needs to be right for a program to run rightly: compiled
// code checks each prediction, and the interpreter runs whatever was not foreseen.
#pragma once

#include "Image/Decode.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

namespace attoc::atto24 {

/// The sets are by address.
struct Code {
  llvm::BitVector
      compiled;            ///< The instructions to translate. Any other is left to the interpreter.
  llvm::BitVector leaders; ///< Where a block starts.
  llvm::BitVector entries; ///< Where the interpreter is expected to arrive.
  llvm::BitVector changeable; ///< The cells that the program may well write.
  /// Where each jump or call through a register or a changeable cell is expected to go.
  llvm::DenseMap<Address, std::vector<Address>> computedTargets;
  /// Those of them that are a `jmp` through a register, and not by way of a table. In order.
  std::vector<Address> possibleReturns;
};

Code discoverCode(const Image &image);

} // namespace attoc::atto24
