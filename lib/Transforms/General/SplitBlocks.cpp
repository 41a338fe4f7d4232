// Cuts very long blocks between statements, so that split-regions can cut a function that is one
// straight line.
#include "Passes.h"
#include "Rewrite.h"

namespace attoc::air {

namespace {

constexpr size_t longBlockSize = 600;

/// The places before which a block is to be cut. No value is in use across one.
std::vector<size_t> findCuts(const Block &block) {
  std::vector<size_t> lastUses(block.valueCount);
  for (auto [index, instruction] : llvm::enumerate(block.instructions))
    for (Value operand : instruction.operands)
      if (operand.isResult())
        lastUses[operand.number()] = index;

  std::vector<size_t> cuts;
  size_t inUseUntil = 0;
  for (auto [index, instruction] : llvm::enumerate(block.instructions)) {
    if (index >= (cuts.empty() ? 0 : cuts.back()) + longBlockSize && inUseUntil < index &&
        instruction.location != block.instructions[index - 1].location)
      cuts.push_back(index);
    if (instruction.result)
      inUseUntil = std::max(inUseUntil, lastUses[instruction.result.number()]);
  }
  return cuts;
}

void split(Module &module, Function &function, BlockId id) {
  std::vector<size_t> cuts = findCuts(function.blocks[id]);
  Rewriter rewriter(module, function);
  size_t index = 0;
  rewriter.rewrite(id, [&](const Instruction &instruction) {
    if (llvm::binary_search(cuts, index++)) {
      BlockId rest = function.addBlock(function.blocks[id].name);
      if (module.machine) {
        uint32_t address = instruction.location.address;
        Span &span = function.blocks[rewriter.block()].span;
        function.blocks[rest].span = {address, std::exchange(span.end, address)};
      }
      rewriter.jump(rest);
      rewriter.moveTo(rest);
    }
    return rewriter.keep(instruction);
  });
}

} // namespace

void splitBlocks(Module &module) {
  for (Function &function : module.functions)
    for (BlockId id : function.blocks.ids())
      if (function.blocks[id].instructions.size() > longBlockSize)
        split(module, function, id);
}

} // namespace attoc::air
