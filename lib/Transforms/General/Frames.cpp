#include "General/Frames.h"

#include "attoc/Analysis/Graph.h"

#include <functional>

namespace attoc::air {

namespace {

/// The return address, the saved registers and the arguments that fit in none.
constexpr int64_t fixedBytes = 112;

// Sizes are in instructions.
/// Inlining adds no more to a frame, since what it adds is not all in use at once.
constexpr size_t mostInlined = 2'000;
/// A larger function is cut into regions, which are in progress one at a time.
constexpr size_t mostAtOnce = 8'000;
/// What an access to a cell grows by as it is lowered, with its tests and its exit.
constexpr size_t addedByCellAccess = 16;

size_t countCellAccesses(const Function &function) {
  size_t count = 0;
  for (const Block &block : function.blocks)
    count += llvm::count_if(block.instructions, std::mem_fn(&Instruction::accessesCell));
  return count;
}

/// Optimised code shares its spill slots. Other code has one for each value that outlives a block,
/// and in WebAssembly a local for each value at all.
size_t bytesOfValues(const Function &function, size_t size, const PipelineOptions &options) {
  if (options.isOptimised && !function.isCold)
    return size;
  size += addedByCellAccess * std::min(countCellAccesses(function), size);
  return size * (options.shallowStack ? 32 : 8);
}

} // namespace

Table<FunctionId, int64_t> estimateFrames(const Module &module, const PipelineOptions &options) {
  Graph calls = callGraph(module);
  std::vector<size_t> sizes(calls.size());
  Table<FunctionId, int64_t> frames(calls.size());
  for (const Component &component : findComponents(calls))
    for (uint32_t node : component.nodes) {
      const Function &function = module.functions[FunctionId(node)];
      size_t inlined = 0;
      if (options.isOptimised)
        for (uint32_t callee : calls[node])
          inlined += sizes[callee];
      sizes[node] = function.instructionCount() + std::min(inlined, mostInlined);
      size_t size = options.debugInfo ? sizes[node] : std::min(sizes[node], mostAtOnce);
      size_t bytes = (8 * function.locals.size()) + bytesOfValues(function, size, options);
      frames[FunctionId(node)] = fixedBytes + static_cast<int64_t>(bytes);
    }
  return frames;
}

} // namespace attoc::air
