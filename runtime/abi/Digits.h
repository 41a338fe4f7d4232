// A run of digits, taken a character at a time so that it may be of any length. The compiler reads
// numbers in sources with it, and the runtime those that a program is given.
#pragma once

#include <cstdint>

namespace attort {

constexpr char lowerCase(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

class Digits {
public:
  constexpr explicit Digits(unsigned radix) : radix(radix) {}

  constexpr bool isDigit(char c) const { return valueOf(c) < radix; }

  constexpr void add(char c) {
    isEmpty = false;
    hasStranger |= !isDigit(c);
    uint64_t exact = uint64_t{low} * radix + valueOf(c);
    overflows |= exact > UINT32_MAX;
    low = static_cast<uint32_t>(exact);
  }

  /// There was a digit, and nothing else.
  constexpr bool isValid() const { return !isEmpty && !hasStranger; }
  constexpr bool fitsIn32Bits() const { return !overflows; }
  constexpr uint32_t low32Bits() const { return low; }

private:
  static constexpr unsigned valueOf(char c) {
    c = lowerCase(c);
    if (c >= '0' && c <= '9')
      return c - '0';
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : 16;
  }

  unsigned radix;
  uint32_t low = 0;
  bool isEmpty = true;
  bool hasStranger = false;
  bool overflows = false;
};

} // namespace attort
