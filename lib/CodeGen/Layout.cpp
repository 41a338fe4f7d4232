#include "Layout.h"

#include "Symbols.h"

#include "abi/Program.h"
#include "attoc/AIR/SharedData.h"
#include "attoc/Analysis/Graph.h"

#include "llvm/ADT/STLExtras.h"

namespace attoc::codegen {

using namespace air;

namespace {

// Sizes are in instructions.
constexpr size_t partSize = 6'000;
constexpr size_t copiedFunctionSize = 60;
constexpr size_t largestInlining = 2'000;
/// The frames of a chain of calls through so much code fit on any native stack, at any level.
constexpr size_t shallowChainSize = 100'000;
/// What a frame takes besides, counted in the same way.
constexpr size_t frameOverhead = 1'500;

bool needsDeepStack(const Module &module, const Graph &calls,
                    llvm::ArrayRef<Component> components) {
  std::vector<size_t> chains(calls.size());
  for (const Component &component : components) {
    uint32_t caller = component.nodes.front();
    for (uint32_t callee : calls[caller])
      chains[caller] = std::max(chains[caller], chains[callee]);
    chains[caller] += frameOverhead + module.functions[FunctionId(caller)].instructionCount();
    if (component.isCyclic || chains[caller] > shallowChainSize)
      return true;
  }
  return false;
}

/// Callees come just before their first caller, and so mostly share its part.
void assignParts(const Module &module, const Graph &calls, llvm::ArrayRef<Component> components,
                 Layout &layout) {
  size_t filled = 0;
  for (const Component &component : components) {
    if (filled >= partSize) {
      ++layout.partCount;
      filled = 0;
    }
    for (uint32_t node : component.nodes) {
      size_t size = module.functions[FunctionId(node)].instructionCount();
      filled += size;
      Layout::Placement &placement = layout.functions[FunctionId(node)];
      placement.part = layout.partCount - 1;
      placement.isCopied = size <= copiedFunctionSize && calls[node].empty() &&
                           module.functions[FunctionId(node)].kind == Function::Kind::Routine;
    }
  }
}

/// LLVM inlines a function that has one caller whatever its size, and would so make one giant of a
/// program that calls many in turn. Past a limit, a caller gets only the smallest.
void limitInlining(const Module &module, const Graph &calls, llvm::ArrayRef<Component> components,
                   Layout &layout) {
  std::vector<size_t> sizes(calls.size()); // With what may be inlined.
  for (const Component &component : components)
    for (uint32_t caller : component.nodes) {
      size_t inlined = 0;
      auto callees = calls[caller];
      llvm::sort(callees, [&](uint32_t a, uint32_t b) {
        return std::pair(sizes[a], a) < std::pair(sizes[b], b);
      });
      for (uint32_t callee : callees) {
        bool &staysApart = layout.functions[FunctionId(callee)].staysApart;
        staysApart |=
            inlined + sizes[callee] > largestInlining && sizes[callee] > copiedFunctionSize;
        inlined += staysApart ? 0 : sizes[callee];
      }
      sizes[caller] = module.functions[FunctionId(caller)].instructionCount() + inlined;
    }
}

} // namespace

Layout layOut(const Module &module, bool allowParts) {
  Layout layout;
  Graph calls = callGraph(module);
  std::vector<Component> components = findComponents(calls);
  layout.isRecursive = needsDeepStack(module, calls, components);
  layout.functions.resize(module.functions.size());
  for (FunctionId id : module.functions.ids())
    layout.functions[id].staysApart = llvm::is_contained(
        {Function::Kind::Osr, Function::Kind::Region}, module.functions[id].kind);
  limitInlining(module, calls, components, layout);
  if (allowParts)
    assignParts(module, calls, components, layout);

  auto refer = [&](unsigned part, FunctionId id) {
    Layout::Placement &placement = layout.functions[id];
    placement.isVisible |= placement.part != part && !placement.isCopied;
  };
  for (FunctionId caller : module.functions.ids())
    for (uint32_t callee : calls[indexOf(caller)])
      refer(layout.functions[caller].part, FunctionId(callee));
  for (const Memory &memory : module.memories)
    for (FunctionId function : memory.functions)
      refer(0, function);

  for (FunctionId id : module.functions.ids()) {
    const Function &function = module.functions[id];
    Layout::Placement &placement = layout.functions[id];
    if (function.kind != Function::Kind::Stub)
      for (const Block &block : function.blocks)
        layout.callCount += countCalls(block);
    placement.canUnwind = function.contains(Op::Unwind);
    placement.symbol =
        placement.isVisible ? sharedSymbol(function.name, id) : harmlessSymbol(function.name);
    if (function.kind == Function::Kind::Main) {
      placement.symbol = ATTO_SHARED(atto_main).name;
      placement.isVisible = true;
    }
  }
  return layout;
}

} // namespace attoc::codegen
