// NPL's numbers, which look the same in a source and in the answer to `in`:
//
//     number = ["+" | "-"] decimal | "0x" hex | "0b" binary
//
// One "_" may stand between two digits.
#pragma once

#include "abi/Digits.h"

namespace attort::npl {

/// Finds the longest number at the start of the characters that it is given.
class Number {
public:
  constexpr void add(char c) {
    if (state == State::Ended)
      return;
    State before = state;
    state = State::NeedsDigit;
    if (digits.isDigit(c)) {
      digits.add(c);
      state = before == State::Start && c == '0' ? State::AfterLoneZero : State::AfterDigit;
    } else if (before == State::Start && (c == '+' || c == '-')) {
      isNegative = c == '-';
    } else if (before == State::AfterLoneZero && (lowerCase(c) == 'x' || lowerCase(c) == 'b')) {
      digits = Digits(lowerCase(c) == 'x' ? 16 : 2);
    } else if (c != '_' || !isComplete(before)) {
      state = State::Ended;
    }
  }

  /// All the characters belong to the number.
  constexpr bool isWhole() const { return isComplete(state); }
  constexpr bool isAtMost(uint32_t limit) const {
    return digits.fitsIn32Bits() && digits.low32Bits() <= (isNegative ? 0 : limit);
  }
  /// 0 if there is no number.
  constexpr uint32_t low32Bits() const {
    return isNegative ? 0 - digits.low32Bits() : digits.low32Bits();
  }

private:
  enum class State : uint8_t { Start, NeedsDigit, AfterLoneZero, AfterDigit, Ended };

  static constexpr bool isComplete(State state) {
    return state == State::AfterLoneZero || state == State::AfterDigit;
  }

  Digits digits{10};
  State state = State::Start;
  bool isNegative = false;
};

} // namespace attort::npl
