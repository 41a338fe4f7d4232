// The machine's stacks are far deeper than a native one. So each function that may call itself pays
// for its frame out of a budget, and deoptimises when that runs out: the frames move to
// the interpreter's stacks, and the next call starts afresh. Other calls are paid for once, in
// advance. Needs the stack promoted.
#include "General/Frames.h"
#include "Passes.h"
#include "Rewrite.h"

#include "abi/Bridge.h"
#include "attoc/AIR/SharedData.h"
#include "attoc/Analysis/Graph.h"

#include "llvm/Support/MathExtras.h"

namespace attoc::air {

namespace {

/// In the units of abi/Bridge.h, for a return address, the slots and the native frame.
int64_t frameCost(const Function &function, int64_t bytes) {
  return std::max(static_cast<int64_t>(1 + function.locals.size()),
                  llvm::divideCeilSigned(bytes, attort::nativeBytesPerUnit));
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
        {.op = Op::Deopt,
         .operands = {Value::i32(entryAddress(function)), Value::i32(takes), Value::i32(0)},
         .registers{arguments.begin(), arguments.begin() + takes},
         .symbol = indexOf(DeoptReason::Depth)});
  });
  Value left = rewriter.binary(Op::Sub, rewriter.get(budget), cost);
  rewriter.guard(rewriter.binary(Op::SLe, Value::i32(0), left), tooDeep);
  rewriter.set(budget, left);
  rewriter.jump(start);
}

} // namespace

void limitRecursion(Module &module, const PipelineOptions &options) {
  if (!module.machine)
    return;
  // A chain of calls that is longer than any real one is charged as recursion is.
  int64_t largestReserve = options.shallowStack ? 500 : 2'000;
  Table<FunctionId, int64_t> frames = estimateFrames(module, options);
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
      // Only one OSR function is ever in progress, and the runtime leaves room for its frame.
      bool isRoutine = function.kind == Function::Kind::Routine;
      int64_t cost = frameCost(function, isRoutine ? frames[FunctionId(node)] : 0);
      bool isCharged = isRoutine && (component.isCyclic || below + cost > largestReserve);
      if (isCharged) {
        if (!budget)
          budget = module.addRegister({"budget", Type::I32, Register::Role::Budget});
        charge(module, function, *budget, cost);
      }
      reserves[node] = below + (isCharged ? 0 : cost);
      reserve = std::max(reserve, reserves[node] + cost);
    }
  }
  exportCount(module, ATTO_SHARED(atto_frame_reserve), reserve);
}

} // namespace attoc::air
