// A string as a call reads it: the cells up to the first whose int is 0, of which only the low
// bytes count. Nearly every string is a run of ints, and is then read where it lies.
#pragma once

#include "Atto24/State/Memory.h"

#include <optional>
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
  [[nodiscard]] bool read(const Memory &memory, int32_t address);

  /// The usual case of that. It gives false, with no message, for any other.
  [[nodiscard]] bool readInPlace(const Memory &memory, int32_t address) {
    if (!memory.contains(address))
      return false;
    cells = memory.ints + address;
    length = plainLength(cells);
    return cells[length] == 0 && length < memory.size() - address;
  }

  /// For the string at `address`.
  bool isApartFrom(int32_t address, int32_t to, int64_t count) const {
    return to > address + length || to + count <= address;
  }

  /// Makes the string safe from a store to those cells, which may overlap it or move memory.
  [[nodiscard]] bool protect(const Memory &memory, int32_t address, int32_t to, int64_t count) {
    return (isApartFrom(address, to, count) && memory.contains(to, count)) ||
           readCopy(memory, address);
  }

  int32_t size() const { return length; }
  uint8_t operator[](int32_t index) const { return static_cast<uint8_t>(cells[index]); }

  bool operator==(const Text &other) const {
    int32_t shorter = std::min(length, other.length);
    for (int32_t index = 0;; index += laneCount) {
      int lane = firstLane(bytesAt(index) != other.bytesAt(index));
      if (lane < laneCount || index + lane >= shorter)
        return std::min(index + lane, shorter) == std::max(length, other.length);
    }
  }

  /// Whether two strings are equal, if that shows before any cell that is not an int. It stops at
  /// the first difference, so both must be known to end in memory.
  static std::optional<bool> compareInPlace(const int32_t *one, const int32_t *other) {
    for (;; one += laneCount, other += laneCount) {
      Lanes a = load(one);
      Lanes b = load(other);
      int lane = firstLane(((a ^ b) & 0xFF) | ((a & ~notAnInt) == 0) | ((b & ~notAnInt) == 0));
      if (lane == laneCount)
        continue;
      if (one[lane] == notAnInt || other[lane] == notAnInt) [[unlikely]]
        return std::nullopt;
      return (one[lane] | other[lane]) == 0;
    }
  }

  /// The first index from `begin` on where the pattern may lie, going by its first two bytes; or
  /// `end`, if there is none below that.
  int32_t findStart(const Text &pattern, int32_t begin, int32_t end) const {
    int32_t second = pattern.length > 1;
    for (int32_t index = begin; index < end; index += laneCount)
      if (int lane = firstLane((bytesAt(index) == int32_t{pattern[0]}) &
                               (bytesAt(index + second) == int32_t{pattern[second]}));
          lane < laneCount)
        return std::min(index + lane, end);
    return end;
  }

  // These store to prepared cells that are apart from the string. Their moves overlap where need
  // be, which spares a last loop whose length cannot be predicted.

  /// The first `count` bytes, which may take in the 0 at the end.
  [[gnu::always_inline]] void copyTo(int32_t *to, int32_t count) const {
    if (count > laneCount) {
      for (int32_t index = 0; index < count - laneCount; index += laneCount)
        store(to + index, bytesAt(index));
      store(to + count - laneCount, bytesAt(count - laneCount));
    } else if (count >= 2) {
      for (int32_t index : {0, std::min(2, count - 2), std::min(4, count - 2), count - 2})
        store(to + index, load<uint64_t>(cells + index) & 0xFF'000000FF);
    } else if (count == 1) {
      *to = (*this)[0];
    }
  }

  /// All of the string and its 0, with a 0 in place of each `byte`.
  void copyWithout(uint8_t byte, int32_t *to) const {
    if (length < laneCount) {
      for (int32_t index = 0; index < length; ++index)
        to[index] = (*this)[index] == byte ? 0 : (*this)[index];
    } else {
      for (int32_t start = 0; start < length; start += laneCount) {
        int32_t index = std::min(start, length - laneCount);
        store(to + index, bytesAt(index) & (bytesAt(index) != int32_t{byte}));
      }
    }
    to[length] = 0;
  }

private:
  static constexpr int32_t laneCount = Memory::overhang;
  using Lanes = int32_t __attribute__((ext_vector_type(laneCount)));
  using LaneFlags = bool __attribute__((ext_vector_type(laneCount)));

  template <typename T = Lanes> static T load(const int32_t *from) {
    T value;
    __builtin_memcpy(&value, from, sizeof value);
    return value;
  }
  static void store(int32_t *to, const auto &value) { __builtin_memcpy(to, &value, sizeof value); }

  Lanes bytesAt(int32_t index) const { return load(cells + index) & 0xFF; }

  /// The first lane in which a comparison held, or laneCount.
  static int firstLane(const Lanes &held) {
    return std::countr_zero(std::bit_cast<uint8_t>(__builtin_convertvector(held != 0, LaneFlags)));
  }

  /// Counts up to the first 0 or notAnInt. Memory's overhang ends the search.
  static int32_t plainLength(const int32_t *from) {
    for (int32_t index = 0;; index += laneCount)
      if (int lane = firstLane((load(from + index) & ~notAnInt) == 0); lane < laneCount)
        return index + lane;
  }

  bool readCopy(const Memory &memory, int32_t address);

  const int32_t *cells = nullptr; ///< A 0 follows them, and a whole vector can be read from there.
  int32_t length = 0;
  Buffer buffer;
};

/// Stores each byte in a prepared cell.
void storeBytes(Memory &memory, int32_t address, std::string_view bytes);

} // namespace attort::atto24
