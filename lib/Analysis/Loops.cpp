#include "attoc/Analysis/Loops.h"

#include <numeric>

namespace attoc::air {

namespace {

void addLoops(const Graph &flow, llvm::ArrayRef<uint32_t> blocks, unsigned depth, unsigned maxDepth,
              std::vector<Loop> &loops) {
  for (const Component &component : findComponents(subgraph(flow, blocks))) {
    if (!component.isCyclic)
      continue;
    Loop loop = {.blocks = {}, .depth = depth};
    for (uint32_t node : component.nodes)
      loop.blocks.push_back(blocks[node]);
    // Reversed, the body is in the order in which the search met it.
    std::vector<uint32_t> body(std::next(loop.blocks.rbegin()), loop.blocks.rend());
    loops.push_back(std::move(loop));
    if (depth + 1 < maxDepth)
      addLoops(flow, body, depth + 1, maxDepth, loops);
  }
}

} // namespace

std::vector<Loop> findLoops(const Graph &flow, unsigned maxDepth) {
  std::vector<uint32_t> all(flow.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Loop> loops;
  addLoops(flow, all, 0, maxDepth, loops);
  return loops;
}

std::vector<Loop> findLoops(const Function &function, const Graph &flow) {
  std::vector<Loop> loops = findLoops(flow, /*maxDepth=*/6);
  for (Loop &loop : loops)
    for (uint32_t block : loop.blocks)
      loop.size += function.blocks[BlockId(block)].instructions.size();
  return loops;
}

} // namespace attoc::air
