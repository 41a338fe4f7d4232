// The loops of a graph, found by taking cycles apart: each cyclic component is a loop, and those
// that remain of it without its head are the loops inside it. Jumps into the middle need no special
// case.
#pragma once

#include "attoc/Analysis/Graph.h"

namespace attoc::air {

struct Loop {
  std::vector<uint32_t> blocks; ///< The head is the last.
  size_t size = 0;              ///< In instructions.
  unsigned depth = 0;

  uint32_t head() const { return blocks.back(); }
};

/// Each loop comes before those inside it. Their sizes are left 0.
std::vector<Loop> findLoops(const Graph &flow, unsigned maxDepth);
/// The same with sizes. Nests deeper than any real one are not followed.
std::vector<Loop> findLoops(const Function &function, const Graph &flow);

} // namespace attoc::air
