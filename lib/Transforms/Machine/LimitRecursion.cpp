// The machine's stacks are far deeper than a native one. So each function that may call itself pays
// for its frame out of a budget, and leaves compiled code when that runs out: the frames move to
// the interpreter's stacks, and the next call starts afresh. Other calls are paid for once, in
// advance. Needs the stack promoted.
#include "Passes.h"
#include "Rewrite.h"

#include "attoc/Transforms/Graph.h"

namespace attoc::air {

namespace {

/// In the units of abi/Resume.h: a return address, the slots, and what the code may spill.
int64_t frameCost(const Function &function) {
  return static_cast<int64_t>(1 + function.locals.size() + function.instructionCount() / 256);
}

void charge(Module &module, Function &function, RegisterId budget, int64_t cost) {
  Rewriter rewriter(module, function);
  for (BlockId id : function.blocks.ids())
    rewriter.rewrite(id, [&](const Instruction &instruction) {
      if (instruction.op == Op::Ret)
        rewriter.set(budget, rewriter.binary(Op::Add, rewriter.get(budget), cost));
      return rewriter.keep(instruction);
    });

  BlockId start = addPrologue(function);
  rewriter.moveTo(BlockId::First);
  rewriter.location = {function.position, entryAddress(function)};
  BlockId tooDeep = rewriter.sideBlock("too.deep", [&] {
    std::vector<RegisterId> arguments = registersWithRole(module, Register::Role::Argument);
    uint32_t takes = function.stackEffect.takes;
    rewriter.append(
        {.op = Op::Leave,
         .operands = {Value::i32(entryAddress(function)), Value::i32(takes), Value::i32(0)},
         .registers{arguments.begin(), arguments.begin() + takes}});
  });
  Value left = rewriter.binary(Op::Sub, rewriter.get(budget), cost);
  rewriter.guard(rewriter.binary(Op::SLe, Value::i32(0), left), tooDeep);
  rewriter.set(budget, left);
  rewriter.jump(start);
}

} // namespace

void limitRecursion(Module &module) {
  if (!module.machine)
    return;
  // A chain of calls that is longer than any real one is charged as recursion is.
  constexpr int64_t largestReserve = 2'000;
  Graph calls = callGraph(module);
  std::optional<RegisterId> budget;
  std::vector<int64_t> reserves(calls.size());
  int64_t reserve = 0;
  for (const Component &component : findComponents(calls)) {
    int64_t below = 0;
    for (uint32_t node : component.nodes)
      for (uint32_t callee : calls[node])
        below = std::max(below, reserves[callee]);
    for (uint32_t node : component.nodes) {
      Function &function = module.functions[FunctionId(node)];
      int64_t cost = frameCost(function);
      bool isCharged = function.kind == Function::Kind::Routine &&
                       (component.isCyclic || below + cost > largestReserve);
      if (isCharged) {
        if (!budget)
          budget = module.addRegister({"budget", Type::I32, Register::Role::Budget});
        charge(module, function, *budget, cost);
      }
      reserves[node] = below + (isCharged ? 0 : cost);
      reserve = std::max(reserve, reserves[node] + cost);
    }
  }
  module.exportInts("atto_frame_reserve", static_cast<int32_t>(reserve));
}

} // namespace attoc::air
