// Most programs never run their general tier, so a large one may not double the time of a build.
// Its smallest inner loops are optimised, with what they call, until a budget is spent. The rest is
// marked cold, and compiled as at -O0. Must come before limit-recursion, since that changes frames.
#include "Passes.h"

#include "attoc/Analysis/Loops.h"

namespace attoc::air {

namespace {

// Sizes are in instructions.
constexpr size_t largestWholeTier = 4'000;
constexpr size_t budgetOfLargeTier = 600;

} // namespace

void markCold(Module &module) {
  if (llvm::none_of(module.functions, std::mem_fn(&Function::isSpeculative)))
    return;
  size_t total = 0;
  std::vector<std::pair<size_t, uint32_t>> looping; // Sizes and ids.
  for (FunctionId id : module.functions.ids())
    if (const Function &function = module.functions[id]; !function.isSpeculative) {
      total += function.instructionCount();
      if (!findLoops(flowGraph(function), /*maxDepth=*/1).empty())
        looping.emplace_back(function.instructionCount(), indexOf(id));
    }
  if (total <= largestWholeTier)
    return;

  for (Function &function : module.functions)
    function.isCold = !function.isSpeculative;
  Graph calls = callGraph(module);
  llvm::sort(looping);
  size_t spent = 0;
  for (auto [size, root] : looping) {
    if (spent > 0 && spent + size > budgetOfLargeTier)
      break;
    for (std::vector<uint32_t> waiting = {root}; !waiting.empty() && spent < budgetOfLargeTier;) {
      uint32_t node = waiting.back();
      waiting.pop_back();
      if (Function &function = module.functions[FunctionId(node)];
          std::exchange(function.isCold, false)) {
        spent += function.instructionCount();
        llvm::append_range(waiting, calls[node]);
      }
    }
  }
}

} // namespace attoc::air
