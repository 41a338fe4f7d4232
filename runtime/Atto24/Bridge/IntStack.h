// Speculative code may take the data stack to hold only ints, and so push and pop without
// converting. While it runs, the top of the stack is rewritten in place to suit it.
#pragma once

#include "abi/Bridge.h"

namespace attort::atto24 {

class IntStack {
public:
  /// Turns as much of the top into ints as the code is likely to want, and hides the rest.
  void open();
  /// Turns all that is there back into doubles.
  void close() const;
  /// The code deoptimised for that reason, which may be that it wanted more.
  void note(DeoptReason reason);

private:
  static constexpr int32_t leastDepth = 16;

  int32_t depth = leastDepth;
  int32_t hidden = 0;
};

inline IntStack intStack;

} // namespace attort::atto24
