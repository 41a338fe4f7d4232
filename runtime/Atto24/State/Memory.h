// A thread's memory: a row of cells, each a double to the program, and kept as abi/Cells.h says.
//
// A cell's tag also says what was made from it, which is how a store finds out what it has to drop.
#pragma once

#include "Atto24/State/Failure.h"
#include "Common/Vector.h"
#include "abi/Bridge.h"
#include "abi/Conversions.h"

#include <bit>
#include <cstdint>

namespace attort::atto24 {

inline bool fitsKind(double value, CellKind kind) {
  return kind == CellKind::Single ? static_cast<float>(value) == value
                                  : kind == CellKind::Double || kindFor(value) == kind;
}

class Memory {
public:
  /// The ints and tags past the size are 0, and there are at least this many, so that a loop may
  /// take that many at a time.
  static constexpr int32_t overhang = 8;

  /// The cells start as 0. A `roomy` memory reserves what it can, so that it need never move.
  [[nodiscard]] bool create(int32_t size, bool roomy);
  void release() { std::free(doubles); }

  int32_t size() const { return count; }
  bool contains(int64_t address) const { return static_cast<uint64_t>(address) < unsigned(count); }
  /// A range of no cells is in every memory.
  bool contains(int64_t address, int64_t cells) const {
    return cells <= 0 || (address >= 0 && cells <= count - address);
  }
  /// The same, but it fails with a message.
  [[nodiscard]] bool canRead(int64_t address, int64_t cells = 1) const {
    return contains(address, cells) || failToRead(address);
  }

  // These need an address in memory.
  double get(int64_t address) const {
    return ints[address] != notAnInt ? ints[address] : getByTag(address);
  }
  int32_t getInt(int64_t address) const {
    return ints[address] != notAnInt ? ints[address] : getIntByTag(address);
  }
  uint8_t getByte(int64_t address) const { return static_cast<uint8_t>(getInt(address)); }

  /// Readies cells for a system call's stores, and extends memory to hold them. It may fail, and
  /// it may move the arrays: so it comes after a call's other checks and before its first store.
  [[nodiscard]] bool prepareStore(int64_t address, int64_t cells = 1) {
    if (arePlainInts(address, cells)) [[likely]]
      return true;
    return prepareStoreSlowly(address, cells);
  }
  /// They are in memory and have no tag, so they need no preparing and may be stored to in `ints`.
  bool arePlainInts(int64_t address, int64_t cells) const {
    return cells > 0 && contains(address, cells) && tagsOf(address, cells) == 0;
  }

  // These need a prepared address.
  void set(int64_t address, double value) {
    if (tags[address] == 0 && kindFor(value) == CellKind::Int) [[likely]]
      ints[address] = static_cast<int32_t>(value);
    else
      setAs(address, value, kindFor(value));
  }
  void setInt(int64_t address, int32_t value) {
    if (tags[address] == 0) [[likely]]
      ints[address] = value;
    else
      setAs(address, value, CellKind::Int);
  }
  /// The value must fit the kind.
  void setAs(int64_t address, double value, CellKind kind);
  void fill(int64_t address, int64_t cells, int32_t value);
  /// The same, but a row of singles stays one, since the program is likely to go on with floats.
  void refill(int64_t address, int64_t cells, int32_t value);
  /// Copies bit for bit, as if through a buffer.
  void copy(int64_t to, const Memory &source, int64_t from, int64_t cells);
  /// Makes the cells ints, for a caller that is about to store to them all.
  int32_t *overwriteInts(int64_t address, int64_t cells);

  /// Grows to at least that size.
  [[nodiscard]] bool extend(int64_t size);
  /// What `write` does, to an address in memory. Only compiled code's calls can find it failing.
  [[nodiscard]] bool write(int32_t address, double value);

  /// Changes the kind of a cell, if it is an ordinary one and its value fits.
  bool convert(int64_t address, CellKind kind);
  /// Keeps a note with a record, if its cells are ordinary ints (abi/Cells.h).
  void freeze(int64_t address, int32_t cells, int64_t note);
  bool hasNote(int64_t address) const {
    return contains(address) && (tags[address] & FrozenCell) &&
           std::bit_cast<int64_t>(doubles[address]) != 0;
  }

  /// The bits that any of these cells has in its tag.
  uint8_t tagsOf(int64_t address, int64_t cells) const {
    uint64_t found = 0;
    for (; cells > overhang; cells -= overhang, address += overhang)
      found |= eightTags(address);
    found |= eightTags(address) << (8 * (overhang - cells));
    if (found == 0) [[likely]]
      return 0;
    for (int half = 32; half >= 8; half /= 2)
      found |= found >> half;
    return static_cast<uint8_t>(found);
  }
  uint64_t eightTags(int64_t address) const {
    uint64_t eight = 0;
    __builtin_memcpy(&eight, tags + address, sizeof eight);
    return eight;
  }

  // The arrays share one allocation. A variable has its row of atto_variables in `doubles`.
  double *doubles = nullptr;
  int32_t *ints = nullptr;
  float *singles = nullptr;
  uint8_t *tags = nullptr;
  class ThreadedCode *code = nullptr;

private:
  [[gnu::pure]] double getByTag(int64_t address) const;
  [[gnu::cold, gnu::pure]] int32_t getIntByTag(int64_t address) const;
  [[gnu::cold]] std::false_type failToRead(int64_t address) const;
  bool prepareStoreSlowly(int64_t address, int64_t cells);
  void dropDecoded(int32_t begin, int32_t end);
  void dropNotesOn(int64_t address);
  bool moveTo(int32_t newCapacity);

  int32_t count = 0;
  int32_t capacity = 0;
};

} // namespace attort::atto24
