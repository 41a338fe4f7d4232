// What the registers probably hold, judged by the straight line of instructions before.
#pragma once

#include "Decode.h"

#include <array>

namespace attoc::atto24 {

struct Guess {
  enum class Kind : uint8_t {
    Unknown,
    Constant,  ///< It is `address`.
    IntoTable, ///< It is `address` plus an index.
    FromTable, ///< It was read from there.
    Popped,
  };

  Kind kind = Kind::Unknown;
  Address address = 0;
};

class Guesses {
public:
  Guess of(double operand) const;
  void step(const Decoded &instruction);

private:
  void store(double operand, Guess guess);
  Guess sum(double left, double right, bool subtracts) const;

  std::array<Guess, std::size(attort::atto24::registers)> guesses;
};

} // namespace attoc::atto24
