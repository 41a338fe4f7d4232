// Predicts what each cell access will find in memory: ints, singles or doubles.
//
// It is a points-to analysis with types. A pointer is known by the objects that it may lead into,
// each a row of the image or a place in the code that allocates, and by its offset modulo a stride,
// which tells the fields of a record apart. An object holds whatever is stored to it anywhere.
// Addresses are only numbers, so none of this is certain, and nothing depends on it but speed.
#pragma once

#include "attoc/AIR/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace attoc::air {

struct KindSet {
  bool ints = false; ///< Apart from small constants, which every kind holds.
  bool singles = false;
  bool doubles = false;

  bool hasFractions() const { return singles || doubles; }
  /// The narrowest that holds them all.
  CellKind kind() const {
    return !hasFractions() ? CellKind::Int : ints || doubles ? CellKind::Double : CellKind::Single;
  }
  KindSet operator|(KindSet other) const {
    return {ints || other.ints, singles || other.singles, doubles || other.doubles};
  }
  bool operator==(const KindSet &) const = default;
};

class CellKinds {
public:
  struct Prediction {
    KindSet held;         ///< By the cells that the access reaches.
    KindSet stored;       ///< By the access itself.
    bool isField = false; ///< It reaches the same field of each record, and no other.
    KindSet own;          ///< By the stores that are known to reach just the same.

    bool suggestsInts() const { return isField ? own == KindSet{.ints = true} : held.ints; }
  };

  /// Needs signatures, and the stack promoted.
  explicit CellKinds(const Module &module);

  /// The same for every copy of an instruction of the machine.
  Prediction at(const Instruction &access) const { return predictions.lookup(keyOf(access)); }
  /// The variable that an access names by a constant address, if any.
  const DataObject *variableOf(const Instruction &access) const;
  KindSet heldBy(const DataObject &variable) const { return variables.lookup(variable.span.begin); }
  KindSet heldBy(MemoryId memory) const { return memories[memory]; }

  static uint32_t keyOf(const Instruction &access) {
    return (2 * access.location.address) + (access.op == Op::CellStore);
  }

private:
  class Solver;

  const Module &module;
  llvm::DenseMap<uint32_t, Prediction> predictions;
  llvm::DenseMap<uint32_t, KindSet> variables; ///< By address.
  Table<MemoryId, KindSet> memories;
};

} // namespace attoc::air
