// How a machine's memory is kept, as the runtime and compiled code must agree.
//
// To the program every cell is a double. In fact there are three arrays, of ints, singles and
// doubles, and a byte for each cell, its *tag*, says which of them holds it. So an array of ints or
// of floats lies in memory just as C's does. The kind is only a representation: a 3 may be held in
// any of the three, and the runtime changes the kind of a cell whenever that loses nothing.
//
// One test of the tag tells compiled code that it may use a cell. A loop asks once, for whole
// ranges, and then tests nothing.
#pragma once

#include <bit>
#include <cstdint>

namespace attort {

enum class CellKind : uint8_t { Int, Single, Double };

/// The narrowest kind that holds a number bit for bit.
inline CellKind kindFor(double value) {
  if (value >= INT32_MIN && value <= INT32_MAX &&
      std::bit_cast<uint64_t>(double(int32_t(value))) == std::bit_cast<uint64_t>(value))
    return CellKind::Int;
  return static_cast<float>(value) == value ? CellKind::Single : CellKind::Double;
}

/// The bits of a tag. An ordinary cell of kind Int has none.
enum CellTag : uint8_t {
  SingleCell = 1,
  DoubleCell = 2,
  VariableCell = 4, ///< It is kept apart, in a Variable, where computed addresses cannot alias it.
  FrozenCell = 8,   ///< An int that a note depends on: see below.
  CompiledCell = 16,
  DecodedCell = 32,    ///< Threaded code was made from it.
  IntOperandCell = 64, ///< Threaded code reads it in place, which serves while it holds an int.
};

constexpr uint8_t kindTags = SingleCell | DoubleCell;
/// Compiled code stores to no cell that has one of these.
constexpr uint8_t protectedTags = VariableCell | FrozenCell | CompiledCell;

constexpr uint8_t tagOf(CellKind kind) { return static_cast<uint8_t>(kind); }

/// The array of ints has this for each cell that it does not hold. So any other value there is the
/// cell's, and the library can read strings and pictures without looking at tags.
constexpr int32_t notAnInt = INT32_MIN;

/// The library may *freeze* a record of up to this many ints, and keep a 64-bit *note* of what they
/// mean in the array of doubles, at the first. The others' notes are 0, and a store to any of them
/// makes the first's 0 too. So speculative code can take a note as fixed between library calls.
constexpr int32_t longestFrozenRecord = 3;

/// A plain load or store, in the array of one kind.
struct CellAccess {
  CellKind kind;
  bool writes;

  /// It is allowed if these bits of the tag are just the kind's.
  constexpr uint8_t testedTags() const {
    return kindTags | (writes ? protectedTags : VariableCell);
  }
  constexpr bool allows(uint8_t tag) const { return (tag & testedTags()) == tagOf(kind); }
  bool operator==(const CellAccess &) const = default;
};

/// A cell that lives in atto_int_variables, atto_single_variables or atto_double_variables for as
/// long as speculative code is in use.
struct Variable {
  int32_t address;
  int32_t kind; ///< A CellKind.
  int32_t index;
};

/// The cells that one access of a loop may reach, or a few accesses that lie close together: from
/// `first` to `last`, those whose distance from `first`, modulo `stride`, is a bit of `fields`.
struct CellRange {
  static constexpr int32_t longestStride = 32;

  // Compiled code sets these before each run of the loop.
  int64_t first;
  int64_t last;

  // These are fixed.
  int32_t stride;
  uint32_t fields;
  uint8_t kind; ///< A CellKind.
  bool writes;
  /// Which cells may be converted to suit the loop. Unless it is sure to use each, only those that
  /// seem never to have been written.
  enum class Converts : uint8_t { None, Zeros, All } converts;

  /// The runtime's own, and 0 at first: runs of good cells, which start with a stride and hold
  /// during one epoch. A loop need not ask while one of its ranges has the present epoch and each
  /// lies in its latest run.
  struct Run {
    int64_t first;
    int64_t end;
  };
  Run latest;
  Run other;
  int64_t epoch;
  int64_t debt;
  int64_t savings;
};

} // namespace attort
