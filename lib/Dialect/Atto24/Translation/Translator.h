// From an image's instructions to AIR: one flat function, which the passes make routines of. Only
// the usual outcome of each instruction is spelled out. An `expect` leaves the rest to the
// interpreter.
#pragma once

#include "Analysis/CallsByHand.h"
#include "Analysis/Discover.h"

#include "attoc/AIR/Builder.h"

namespace attoc::atto24 {

bool isInlinedArrayCall(const Decoded &instruction);

class Translator {
public:
  Translator(const Image &image, const Code &code, const CallsByHand &callsByHand,
             air::Module &module, air::Function &function)
      : image(image), code(code), callsByHand(callsByHand), builder(module, function) {}

  void run();

private:
  using Register = attort::atto24::Register;
  using Value = air::Value;

  // Translate.cpp
  air::BlockId blockAt(Address address);
  air::BlockId addBlock(Address address);
  void translateBlock(Address address);
  /// Goes on in another block, in the middle of an instruction.
  void moveOnTo(air::BlockId block);
  void translate();
  void translateArithmetic();
  void translateMultiply();
  void translateCompare();
  void translateBranch();
  air::BlockId clearZeroOnWayTo(Address target);
  /// Ends the block by going, or calling, where the instruction's operand says.
  void goToTarget();
  void goTo(Address target);
  void callByHand(Address target, Address returnPoint);
  void returnByHand(Value address);

  // Operands.cpp. A value is an i32, an f32 or an f64, whichever its register or its number suits.
  Value get(Register reg) { return builder.get({static_cast<uint32_t>(reg), false}); }
  void set(Register reg, Value value);
  Value operand(size_t index);
  void store(size_t index, Value value);
  air::Type typeOfResult(size_t index) const;
  /// Stores the cell at an address to an operand.
  void readInto(size_t index, Value address);
  Value as(air::Type type, Value value) { return builder.convertNumber(value, type); }
  /// An i32, which is negative if the value is outside any memory.
  Value asAddress(Value value);
  Value loadCell(Value address, air::Type type);
  void storeCell(Value address, Value value);

  // TranslateCalls.cpp
  void translateSystemCall();
  bool inlineSystemCall();
  void callDirectly();
  void callLibrary();
  Value pixelIndex(size_t operand);
  air::MemoryId resultPlace(size_t index, air::Type type);

  // TranslateArrays.cpp
  bool inlineArrayCall();
  void inlinePushOrPop();

  const Image &image;
  const Code &code;
  const CallsByHand &callsByHand; ///< Those to be made into calls.
  air::Builder builder;
  llvm::DenseMap<Address, air::BlockId> blocks;
  llvm::DenseMap<std::pair<size_t, unsigned>, air::MemoryId> resultPlaces;
  Decoded instruction = {};
  air::BlockId spanned = {}; ///< The block whose span takes in that instruction.
  bool hasCompared = false;  ///< In the present block.
};

} // namespace attoc::atto24
