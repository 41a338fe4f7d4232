#include "Loops.h"

#include <numeric>

namespace attoc::air {

namespace {

constexpr unsigned maxDepth = 6;

void addLoops(const Function &function, const Graph &flow, llvm::ArrayRef<uint32_t> blocks,
              unsigned depth, std::vector<Loop> &loops) {
  for (const Component &component : findComponents(subgraph(flow, blocks))) {
    if (!component.isCyclic)
      continue;
    Loop loop = {.blocks = {}, .depth = depth};
    for (uint32_t node : component.nodes) {
      loop.blocks.push_back(blocks[node]);
      loop.size += function.blocks[BlockId(blocks[node])].instructions.size();
    }
    // Reversed, the body is in the order in which the search met it.
    std::vector<uint32_t> body(std::next(loop.blocks.rbegin()), loop.blocks.rend());
    loops.push_back(std::move(loop));
    if (depth + 1 < maxDepth)
      addLoops(function, flow, body, depth + 1, loops);
  }
}

} // namespace

std::vector<Loop> findLoops(const Function &function, const Graph &flow) {
  std::vector<uint32_t> all(flow.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Loop> loops;
  addLoops(function, flow, all, 0, loops);
  return loops;
}

} // namespace attoc::air
