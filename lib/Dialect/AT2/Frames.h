// Most programs use the stack only to save registers and to pass arguments. Then its height at each
// statement is fixed, counting from the lowest value that the subroutine touches. Those values are
// the subroutine's *frame*, and they can be kept in registers.
#pragma once

#include "Flow.h"

namespace attoc::at2 {

struct Frames {
  /// By position: how many values the frame holds. It is 0 where that is of no more use.
  std::vector<unsigned> heights;
  unsigned highest = 0;
};

/// Nothing if a loop or a recursion piles values up, if a `pop` might find none, or if a frame is
/// too large.
std::optional<Frames> findFrames(const Program &program, const Flow &flow);

} // namespace attoc::at2
