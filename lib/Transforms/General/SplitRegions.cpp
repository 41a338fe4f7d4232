// LLVM's time grows faster than a function's size, so a very large function is cut into regions,
// each a function of its own, and only calls them in turn. A register tells a region at which of
// its blocks to start, and on return says where control went. No loop is cut unless it is itself
// too large. Needs signatures, and leaves them trimmed.
#include "Passes.h"
#include "Rewrite.h"

#include "attoc/Analysis/Graph.h"

#include "llvm/ADT/DenseMap.h"

#include <numeric>
#include <set>

namespace attoc::air {

namespace {

// Sizes are in instructions.
constexpr size_t largestFunction = 6'000;
constexpr size_t regionSize = 1'200;
constexpr size_t largestTail = 400;
constexpr size_t callSize = 12;
constexpr unsigned deepestCutLoop = 8;

/// A call stands for the passing of its registers, and for a way out of the function.
size_t sizeOf(const Block &block) {
  return block.instructions.size() + (callSize * countCalls(block));
}

class Splitter {
public:
  Splitter(Module &module, Function &whole, RegisterId next)
      : module(module), whole(whole), next(next), flow(flowGraph(whole)), sizes(flow.size()),
        isTail(flow.size() + 1), regionOf(flow.size()), isEntry(flow.size()) {}

  /// Gives the regions, which are to be added to the module.
  std::vector<Function> run() {
    auto firstShared = static_cast<uint32_t>(module.registers.size());
    shareLocals(module, whole);
    findTails();
    std::vector<uint32_t> all(flow.size());
    std::iota(all.begin(), all.end(), 0);
    pack(all, 0);
    isEntry[0] = true;
    for (uint32_t block : all)
      for (uint32_t target : flow[block])
        if (!isTail[block] && !isTail[target] && regionOf[target] != regionOf[block])
          isEntry[target] = true;

    std::vector<Function> functions;
    functions.reserve(regions.size());
    for (const Region &region : regions)
      functions.push_back(build(region, functions.size()));
    buildCaller(firstShared);
    return functions;
  }

private:
  struct Region {
    std::vector<uint32_t> blocks;
    size_t size = 0;
  };

  /// A tail is a short way to an error or out of compiled code. Each region has a copy of those
  /// that it needs.
  void findTails() {
    Graph predecessors = reversed(flow);
    std::vector<size_t> lengths(flow.size());
    for (const Component &component : findComponents(flow))
      for (uint32_t node : component.nodes) {
        const Block &block = whole.blocks[BlockId(node)];
        sizes[node] = lengths[node] = sizeOf(block);
        for (uint32_t target : flow[node]) {
          lengths[node] += isTail[target] ? lengths[target] : largestTail;
          sizes[node] += isTail[target] && predecessors[target].size() == 1 ? sizes[target] : 0;
        }
        isTail[node] = node != 0 && !component.isCyclic && lengths[node] <= largestTail &&
                       block.instructions.back().op != Op::Ret;
      }
  }

  /// Puts blocks into regions in the order in which they run.
  void pack(llvm::ArrayRef<uint32_t> blocks, unsigned depth) {
    Graph graph = subgraph(flow, blocks);
    if (depth > 0)
      for (auto &targets : graph)
        llvm::erase(targets, 0);
    std::vector<Component> components = findComponents(graph);
    for (const Component &component : llvm::reverse(components)) {
      std::vector<uint32_t> members;
      size_t size = 0;
      for (uint32_t node : llvm::reverse(component.nodes))
        if (!isTail[blocks[node]])
          size += sizes[members.emplace_back(blocks[node])];
      if (size <= largestFunction || !component.isCyclic) {
        add(members, size);
      } else if (depth < deepestCutLoop) {
        pack(members, depth + 1);
      } else {
        llvm::sort(members);
        for (uint32_t member : members)
          add(member, sizes[member]);
      }
    }
  }

  void add(llvm::ArrayRef<uint32_t> blocks, size_t size) {
    if (blocks.empty())
      return;
    if (regions.empty() || regions.back().size + size > regionSize)
      regions.emplace_back();
    regions.back().size += size;
    for (uint32_t block : blocks) {
      regions.back().blocks.push_back(block);
      regionOf[block] = regions.size() - 1;
    }
  }

  Function build(const Region &region, size_t number) {
    Function function = {whole.name + ".part" + std::to_string(number + 1), Function::Kind::Region,
                         whole.position};
    function.isSpeculative = whole.isSpeculative;
    function.isCold = whole.isCold;
    function.addBlock("choose");
    Builder builder(module, function);
    std::set<uint32_t> &targets = exits.emplace_back();
    llvm::DenseMap<uint32_t, BlockId> copies;
    std::vector<std::pair<int64_t, BlockId>> ways;
    for (uint32_t block : region.blocks) {
      copies[block] = function.blocks.add(std::move(whole.blocks[BlockId(block)]));
      if (isEntry[block])
        ways.emplace_back(block, copies[block]);
    }

    auto copyOf = [&](uint32_t block) {
      auto [found, isNew] = copies.try_emplace(block, BlockId(function.blocks.size()));
      if (isNew && isTail[block]) {
        function.blocks.add(whole.blocks[BlockId(block)]);
      } else if (isNew) {
        targets.insert(block);
        builder.moveTo(function.addBlock("out"));
        builder.set(next, Value::i32(block));
        builder.ret();
      }
      return found->second;
    };
    for (uint32_t index = 1; index < function.blocks.size(); ++index) {
      auto id = BlockId(index);
      std::vector<Instruction> instructions = std::move(function.blocks[id].instructions);
      for (Instruction &instruction : instructions)
        for (BlockId &target : instruction.targets)
          target = copyOf(indexOf(target));
      if (index <= region.blocks.size() && instructions.back().op == Op::Ret)
        instructions.back() = {.op = Op::Jump, .targets = {copyOf(returned())}};
      function.blocks[id].instructions = std::move(instructions);
    }

    builder.moveTo(BlockId::First);
    if (ways.empty())
      builder.unreachable();
    else
      builder.switchOn(builder.get(next), ways.front().second, llvm::ArrayRef(ways).drop_front());
    function.signature = Signature{{}, findWritten(function)};
    return function;
  }

  std::vector<RegisterId> findWritten(const Function &function) const {
    std::set<uint32_t> written;
    for (const Block &block : function.blocks)
      for (const Instruction &instruction : block.instructions) {
        if (instruction.op == Op::Set)
          written.insert(instruction.reg().index);
        else if (instruction.op == Op::Call)
          for (RegisterId reg : module.functions[instruction.callee()].signature->outputs)
            written.insert(reg.index);
      }
    std::vector<RegisterId> registers;
    registers.reserve(written.size());
    for (uint32_t index : written)
      registers.push_back({index, false});
    return registers;
  }

  /// Stands for a block, and means that the whole function returns.
  uint32_t returned() const { return flow.size(); }

  void buildCaller(uint32_t firstShared) {
    whole.blocks = {{.name = "start"}};
    auto callOf = [&](uint32_t block) {
      return BlockId(1 + (block == returned() ? regions.size() : regionOf[block]));
    };
    for (size_t number = 0; number < regions.size(); ++number)
      whole.addBlock("part" + std::to_string(number + 1));
    Builder builder(module, whole);
    builder.moveTo(whole.addBlock("return"));
    builder.ret();
    BlockId unwound = whole.addBlock("unwound");
    builder.moveTo(unwound);
    builder.emit(unwinds ? Op::Unwind : Op::Unreachable);

    builder.moveTo(BlockId::First);
    for (uint32_t index = firstShared; index < module.registers.size(); ++index)
      builder.set({index, false}, Value::fromBits(module.registers[index].type, 0));
    builder.set(next, Value::i32(0));
    builder.jump(callOf(0));

    for (auto [number, targets] : llvm::enumerate(exits)) {
      builder.moveTo(BlockId(1 + number));
      builder.append({.op = Op::Call,
                      .targets = {unwound},
                      .symbol = static_cast<uint32_t>(module.functions.size() + number)});
      llvm::SmallVector<std::pair<int64_t, BlockId>> ways;
      for (uint32_t target : targets)
        ways.emplace_back(target, callOf(target));
      if (ways.empty())
        builder.unreachable();
      else
        builder.switchOn(builder.get(next), ways.front().second, llvm::ArrayRef(ways).drop_front());
    }
  }

  Module &module;
  Function &whole;
  RegisterId next;
  Graph flow;
  bool unwinds = whole.contains(Op::Unwind);
  // By block.
  std::vector<size_t> sizes; ///< With the tails that it alone leads to.
  std::vector<bool> isTail;
  std::vector<size_t> regionOf;
  std::vector<bool> isEntry;

  std::vector<Region> regions;
  std::vector<std::set<uint32_t>> exits; ///< The blocks to which each region goes out.
};

} // namespace

void splitRegions(Module &module) {
  if (!haveSignatures(module))
    removeDead(module);
  std::optional<RegisterId> next;
  for (FunctionId id : module.functions.ids()) {
    size_t size = 0;
    for (const Block &block : module.functions[id].blocks)
      size += sizeOf(block);
    if (size <= largestFunction)
      continue;
    if (!next)
      next = module.addRegister({"next", Type::I32});
    for (Function &region : Splitter(module, module.functions[id], *next).run())
      module.functions.add(std::move(region));
  }
  if (next)
    removeDead(module);
}

} // namespace attoc::air
