// A string as a call reads it: the cells up to the first whose int is 0, of which only the low
// bytes count. Nearly every string is a run of ints, and is then read where it lies.
#pragma once

#include "Atto24/Memory.h"

#include <string_view>

// The vectors below are wider than SSE2's, but no function that takes one is part of an ABI.
#pragma clang diagnostic ignored "-Wpsabi"

namespace attort::atto24 {

class Text {
public:
  /// Each string that a call has in hand at once needs a buffer of its own, in case it is copied.
  enum Buffer : uint8_t { First, Second };

  explicit Text(Buffer buffer = First) : buffer(buffer) {}

  /// Fails with a message if the string has no end in memory.
  [[nodiscard]] bool read(const Memory &memory, int32_t address) {
    if (memory.contains(address)) [[likely]] {
      cells = memory.ints + address;
      length = plainLength(cells);
      if (cells[length] == 0 && length < memory.size() - address) [[likely]]
        return true;
    }
    return takeCopy(copyOf(memory, address, buffer));
  }

  /// Makes the string safe from a store to those cells, which may overlap it or move memory.
  [[nodiscard]] bool protect(const Memory &memory, int32_t address, int32_t to, int64_t count) {
    bool isApart = to > address + length || to + count <= address;
    return (isApart && memory.contains(to, count)) || takeCopy(copyOf(memory, address, buffer));
  }

  int32_t size() const { return length; }
  uint8_t operator[](int32_t index) const { return static_cast<uint8_t>(cells[index]); }

  bool operator==(const Text &other) const {
    if (length != other.length)
      return false;
    for (int32_t index = 0; index < length; index += laneCount)
      if (int lane = firstLane(bytesAt(index) != other.bytesAt(index)); lane < laneCount)
        return index + lane >= length;
    return true;
  }

  /// The first index from `begin` on that holds the byte; or `end`, if none below that does.
  int32_t find(uint8_t byte, int32_t begin, int32_t end) const {
    for (int32_t index = begin; index < end; index += laneCount)
      if (int lane = firstLane(bytesAt(index) == int32_t{byte}); lane < laneCount)
        return std::min(index + lane, end);
    return end;
  }

  /// Stores the first `count` bytes, and no 0, in prepared cells that are apart from the string.
  void copyTo(int32_t *to, int32_t count) const {
    int32_t index = 0;
    for (; index + laneCount <= count; index += laneCount)
      store(to + index, bytesAt(index));
    // Blending the last few with what is there spares a loop whose length cannot be predicted.
    Lanes isPart = Lanes{0, 1, 2, 3, 4, 5, 6, 7} < count - index;
    store(to + index, (bytesAt(index) & isPart) | (load(to + index) & ~isPart));
  }

private:
  static constexpr int32_t laneCount = Memory::overhang;
  using Lanes = int32_t __attribute__((ext_vector_type(laneCount)));
  using LaneFlags = bool __attribute__((ext_vector_type(laneCount)));

  static Lanes load(const int32_t *from) {
    Lanes lanes;
    __builtin_memcpy(&lanes, from, sizeof lanes);
    return lanes;
  }
  static void store(int32_t *to, const Lanes &lanes) { __builtin_memcpy(to, &lanes, sizeof lanes); }

  Lanes bytesAt(int32_t index) const { return load(cells + index) & 0xFF; }

  /// The first lane in which a comparison held, or laneCount.
  static int firstLane(const Lanes &held) {
    return std::countr_zero(std::bit_cast<uint8_t>(__builtin_convertvector(held != 0, LaneFlags)));
  }

  /// Counts up to the first 0 or wideCell. Memory's overhang ends the search.
  static int32_t plainLength(const int32_t *from) {
    for (int32_t index = 0;; index += laneCount)
      if (int lane = firstLane((load(from + index) & ~wideCell) == 0); lane < laneCount)
        return index + lane;
  }

  /// It has no data after failing with a message.
  static std::span<const int32_t> copyOf(const Memory &memory, int32_t address, Buffer buffer);

  bool takeCopy(std::span<const int32_t> copy) {
    cells = copy.data();
    length = static_cast<int32_t>(copy.size());
    return cells != nullptr;
  }

  const int32_t *cells = nullptr;
  int32_t length = 0;
  Buffer buffer;
};

/// Stores each byte in a prepared cell.
void storeBytes(Memory &memory, int32_t address, std::string_view bytes);

} // namespace attort::atto24
