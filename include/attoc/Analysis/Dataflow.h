// The scaffolding of the analyses: facts flow along a function's edges, and between functions,
// until they settle.
#pragma once

#include "attoc/Analysis/Graph.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace attoc::air {

/// Numbers the registers that a function sees: the module's, then its own.
class RegisterNumbers {
public:
  RegisterNumbers(const Module &module, const Function &function)
      : shared(module.registers.size()), count(shared + function.locals.size()) {}

  uint32_t operator()(RegisterId reg) const { return reg.index + (reg.isLocal ? shared : 0); }
  RegisterId operator[](uint32_t number) const {
    return number < shared ? RegisterId{number, false} : RegisterId{number - shared, true};
  }

  uint32_t shared;
  uint32_t count;
};

/// What holds at the top of each block; nothing where no path has come.
template <typename State> using BlockStates = Table<BlockId, std::optional<State>>;

/// Adds what one more path knows, by State::merge, and says whether that changed anything.
template <typename State> bool mergeInto(std::optional<State> &known, const State &more) {
  if (known)
    return known->merge(more);
  known = more;
  return true;
}

/// `walk(block, state, flow)` follows one block, and calls `flow(target, state)` for each edge.
template <typename State, typename Walk>
BlockStates<State> solveForward(const Function &function, const State &entry, Walk walk) {
  BlockStates<State> states(function.blocks.size());
  Worklist worklist(function.blocks.size());
  auto flow = [&](BlockId target, const State &state) {
    if (mergeInto(states[target], state))
      worklist.add(target);
  };
  flow(BlockId::First, entry);
  while (!worklist.empty()) {
    auto id = static_cast<BlockId>(worklist.take());
    walk(function.blocks[id], *states[id], flow);
  }
  return states;
}

/// The functions that an analysis has yet to look at again; at first, all of them. It sweeps from
/// callees to callers and back, so that news travels the length of a chain of calls in one sweep.
class FunctionQueue {
public:
  explicit FunctionQueue(const Module &module);

  void add(FunctionId id) { isWaiting[id] = true; }
  void addCallers(FunctionId id);
  void drain(llvm::function_ref<void(FunctionId)> visit);

private:
  Graph callers;
  std::vector<FunctionId> order;
  Table<FunctionId, bool> isWaiting;
};

} // namespace attoc::air
