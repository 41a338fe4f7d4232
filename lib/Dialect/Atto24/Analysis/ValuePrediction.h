// What the registers probably hold, judged by the straight line of instructions before.
#pragma once

#include "Image/Decode.h"

#include <array>

namespace attoc::atto24 {

struct Prediction {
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

class ValuePredictor {
public:
  Prediction of(double operand) const;
  void step(const Decoded &instruction);

private:
  void store(double operand, Prediction prediction);
  Prediction sum(double left, double right, bool subtracts) const;

  std::array<Prediction, std::size(attort::atto24::registers)> predictions;
};

} // namespace attoc::atto24
