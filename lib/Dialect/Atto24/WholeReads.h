// With only five int registers, programs keep counters and addresses in the others too. This
// guesses which reads into those give an int. Compiled code checks the guess, and narrow-numbers
// can then keep the register in an integer.
#pragma once

#include "Discover.h"

namespace attoc::atto24 {

class WholeReads {
public:
  WholeReads(const Image &image, const Code &code);

  bool isLikelyInt(const Decoded &read, const RegisterInfo &destination) const;

private:
  const Image &image;
  bool hasOnlyInts; ///< Nothing in the program seems to make another kind of number.
};

} // namespace attoc::atto24
