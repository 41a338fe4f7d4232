// What is known of each floating-point value: that it is a whole number of some size, or that
// single precision holds it. The analysis covers the whole module, arguments and results included.
#pragma once

#include "attoc/Analysis/Dataflow.h"

#include "llvm/ADT/DenseMap.h"

namespace attoc::air {

/// The default is the kind of 0, which every other includes.
struct NumberKind {
  static constexpr uint8_t notWhole = 0xFF;
  static constexpr uint8_t singleBits = 24; ///< An f32 holds every whole number up to this size.

  uint8_t bits = 0; ///< Its magnitude is at most 2 to this power.
  bool isSingle = true;
  // What a whole number may also be.
  bool mayBeMinusZero = false;
  bool mayBeNaN = false;   ///< A plain one.
  bool isQuotient = false; ///< Of an int and a whole constant above 0. No register is.

  static NumberKind any(Type type) { return {notWhole, type == Type::F32}; }
  static NumberKind ofConstant(Value constant);

  bool isWhole() const { return bits != notWhole; }
  NumberKind operator|(const NumberKind &other) const;
  bool operator==(const NumberKind &) const = default;
};

/// By RegisterNumbers.
struct RegisterKinds : std::vector<NumberKind> {
  using vector::vector;

  bool merge(const RegisterKinds &other);
};

class NumberKinds {
public:
  /// Needs signatures.
  explicit NumberKinds(const Module &module);

  /// Of the module's registers. A stub must check that they are as `atEntry` says.
  const RegisterKinds &atEntry(FunctionId id) const { return entries[id].value(); }
  const RegisterKinds &atReturn(FunctionId id) const { return returns[id]; }
  BlockStates<RegisterKinds> atBlocks(FunctionId id) const;

  /// Follows one block, instruction by instruction.
  class Cursor {
  public:
    Cursor(const NumberKinds &analysis, RegisterNumbers numbers, const Block &block,
           RegisterKinds registers)
        : registers(std::move(registers)), analysis(analysis), numbers(numbers),
          values(block.valueCount) {}

    NumberKind of(Value value) const;
    void step(const Instruction &instruction);

    RegisterKinds registers;

  private:
    NumberKind ofResult(const Instruction &instruction) const;

    const NumberKinds &analysis;
    RegisterNumbers numbers;
    std::vector<NumberKind> values;
  };

private:
  template <typename See> BlockStates<RegisterKinds> solve(FunctionId id, See see) const;
  void visit(FunctionId id, FunctionQueue &queue);

  const Module &module;
  Table<FunctionId, std::optional<RegisterKinds>> entries;
  Table<FunctionId, RegisterKinds> returns;
  Table<FunctionId, unsigned> visits;
  llvm::DenseMap<uint32_t, FunctionId> osrEntries; ///< By address and tier.
};

} // namespace attoc::air
