#include "Layout.h"

#include "attoc/Transforms/Graph.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace attoc::codegen {

using namespace air;

namespace {

// Sizes are in instructions.
constexpr size_t partSize = 6'000;
constexpr size_t copiedFunctionSize = 60;
constexpr size_t largestInlining = 2'000;
/// So many calls in progress fit on any native stack.
constexpr unsigned shallowCallDepth = 64;

bool needsDeepStack(const Graph &calls) {
  std::vector<unsigned> depths(calls.size());
  for (const Component &component : findComponents(calls)) {
    uint32_t caller = component.nodes.front();
    for (uint32_t callee : calls[caller])
      depths[caller] = std::max(depths[caller], depths[callee] + 1);
    if (component.isCyclic || depths[caller] > shallowCallDepth)
      return true;
  }
  return false;
}

/// Callees come just before their first caller, and so mostly share its part.
void assignParts(const Module &module, const Graph &calls, Layout &layout) {
  size_t filled = 0;
  for (const Component &component : findComponents(calls)) {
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
void limitInlining(const Module &module, const Graph &calls, Layout &layout) {
  std::vector<size_t> sizes(calls.size()); // With what may be inlined.
  for (const Component &component : findComponents(calls))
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

std::string harmlessSymbol(llvm::StringRef name) {
  // LLVM itself makes calls to these.
  constexpr llvm::StringLiteral taken[] = {"main",  "memcpy", "memmove", "memset", "memcmp",
                                           "bcmp",  "strlen", "sqrt",    "sqrtf",  "fabs",
                                           "fabsf", "trunc",  "truncf",  "abort"};
  bool isPlain = !name.empty() && !llvm::isDigit(name[0]) && name[0] != '.' && name[0] != '_' &&
                 !name.starts_with("atto") && !name.starts_with("llvm.") &&
                 !llvm::is_contained(taken, name);
  std::string symbol = (isPlain ? "" : "program.") + name.str();
  // A linker would take what follows an '@' for a version.
  std::replace_if(symbol.begin(), symbol.end(), [](char c) { return c == '@' || c == 0; }, '_');
  return symbol;
}

Layout layOut(const Module &module, bool allowParts) {
  Layout layout;
  Graph calls = callGraph(module);
  layout.isRecursive = needsDeepStack(calls);
  layout.functions.resize(module.functions.size());
  for (FunctionId id : module.functions.ids())
    layout.functions[id].staysApart = llvm::is_contained(
        {Function::Kind::Resume, Function::Kind::Region}, module.functions[id].kind);
  limitInlining(module, calls, layout);
  if (allowParts)
    assignParts(module, calls, layout);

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
        layout.callCount += llvm::count_if(block.instructions, [](const Instruction &instruction) {
          return instruction.op == Op::Call;
        });
    placement.canUnwind = function.contains(Op::Unwind);
    placement.symbol = harmlessSymbol(function.name);
    if (placement.isVisible)
      placement.symbol += ".f" + std::to_string(indexOf(id));
    if (function.kind == Function::Kind::Main) {
      placement.symbol = "atto_main";
      placement.isVisible = true;
    }
  }
  return layout;
}

} // namespace attoc::codegen
