// procasm's numbers, which look the same in `.var` and in the answer to `in`:
//
//     number = ["+"] (binary "b" | decimal "d" | hex "h" | "0b" binary | digits)
//
// The last character settles the base, so a word is read in every base at once.
#pragma once

#include "abi/Digits.h"

namespace attort::procasm {

class Number {
public:
  constexpr void add(char c) {
    if (length > 0)
      addToBody(last);
    else if (c == '+' && !hasSign) {
      hasSign = true;
      return;
    }
    last = lowerCase(c);
    ++length;
  }

  /// The digits in the base that the word names. Digits alone are binary in a source, and decimal
  /// in input.
  constexpr Digits digits(bool isInSource) const {
    if (last == 'b' || last == 'd' || last == 'h')
      return last == 'b' ? binary : last == 'd' ? decimal : hex;
    Digits all = hasPrefix ? afterPrefix : isInSource ? binary : decimal;
    all.add(last);
    return all;
  }

private:
  constexpr void addToBody(char c) {
    if (hasPrefix)
      afterPrefix.add(c);
    hasPrefix |= length == 2 && c == 'b' && binary.isValid() && binary.low32Bits() == 0;
    binary.add(c);
    decimal.add(c);
    hex.add(c);
  }

  // These hold all but the last character.
  Digits binary{2};
  Digits decimal{10};
  Digits hex{16};
  Digits afterPrefix{2};

  uint64_t length = 0; ///< Without the sign.
  char last = 0;
  bool hasSign = false;
  bool hasPrefix = false;
};

} // namespace attort::procasm
