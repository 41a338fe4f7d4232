// A thread's memory: a row of cells, each a double.
//
// Nearly all cells hold ints, so they are kept as ints, and only the rest in a second array of
// doubles (abi/Resume.h). Cells that were compiled or decoded as code carry marks, which is how a
// store finds out that it has to drop what was made from them.
#pragma once

#include "Atto24/Failure.h"
#include "Common/Vector.h"
#include "abi/Conversions.h"
#include "abi/Resume.h"

#include <bit>
#include <cstdint>

namespace attort::atto24 {

/// What was made from a cell.
enum Mark : uint8_t {
  Compiled = 1,
  Decoded = 2,
  IntOperand = 4, ///< A decoded instruction reads it in place, which serves while it holds an int.
};

class Memory {
public:
  /// The ints past the size are 0, and there are at least this many, so that a loop may take that
  /// many at a time.
  static constexpr int32_t overhang = 8;

  /// The cells start as 0. A `roomy` memory reserves what it can, so that it need never move.
  [[nodiscard]] bool create(int32_t size, bool roomy);
  void release();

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
    return ints[address] != wideCell ? ints[address] : wide[address];
  }
  int32_t getInt(int64_t address) const {
    return ints[address] != wideCell ? ints[address] : wideAsInt(address);
  }
  uint8_t getByte(int64_t address) const { return static_cast<uint8_t>(getInt(address)); }

  /// Readies cells for a system call's stores, and extends memory to hold them. It may fail, and
  /// it may move the arrays: so it comes after a call's other checks and before its first store.
  [[nodiscard]] bool prepareStore(int64_t address, int64_t cells = 1) {
    if (needsNoPreparing(address, cells)) [[likely]]
      return true;
    return prepareStoreSlowly(address, cells);
  }
  bool needsNoPreparing(int64_t address, int64_t cells) const {
    return isAboveMarks(address) && cells <= count - address;
  }

  // These need a prepared address.
  void set(int64_t address, double value) {
    if (__builtin_fabs(value) < 0x1p31) [[likely]] {
      auto whole = static_cast<int32_t>(value);
      if (std::bit_cast<uint64_t>(static_cast<double>(whole)) == std::bit_cast<uint64_t>(value)) {
        ints[address] = whole;
        return;
      }
    }
    ints[address] = wideCell;
    wide[address] = value;
  }
  void setInt(int64_t address, int32_t value) {
    ints[address] = value;
    if (value == wideCell) [[unlikely]]
      wide[address] = value;
  }
  void fill(int64_t address, int64_t cells, int32_t value) {
    if (cells <= 0)
      return;
    std::fill_n(ints + address, cells, value);
    if (value == wideCell)
      std::fill_n(wide + address, cells, value);
  }
  /// Copies bit for bit, as if through a buffer.
  void copy(int64_t to, const Memory &source, int64_t from, int64_t cells);

  /// Grows to at least that size.
  [[nodiscard]] bool extend(int64_t size);
  /// What `write` does, to an address in memory. Only compiled code's calls can find it failing.
  [[nodiscard]] bool write(int32_t address, double value);

  bool isAboveMarks(int64_t address) const { return address >= static_cast<int64_t>(marks.size()); }
  uint8_t markAt(int32_t address) const {
    return static_cast<uint32_t>(address) < marks.size() ? marks[address] : 0;
  }

  int32_t *ints = nullptr; ///< A cell's value, or wideCell.
  double *wide = nullptr;
  Vector<uint8_t> marks; ///< For the lowest addresses; the rest have none.
  class DecodedCode *code = nullptr;

private:
  [[gnu::cold, gnu::pure]] int32_t wideAsInt(int64_t address) const;
  [[gnu::cold]] std::false_type failToRead(int64_t address) const;
  bool prepareStoreSlowly(int64_t address, int64_t cells);
  void dropDecoded(int32_t begin, int32_t end);
  bool moveTo(int32_t newCapacity);

  int32_t count = 0;
  int32_t capacity = 0;
};

} // namespace attort::atto24
